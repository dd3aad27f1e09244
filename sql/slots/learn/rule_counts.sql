-- A stem change's scope is the pairs whose lemma has a site for it, and its hits are those whose
-- segmentation has it. "y → i at the end" has "carries" as a hit, and "carrying" only in its scope.
WITH sites AS (
    SELECT DISTINCT side AS place, focus, text, request_id FROM training_sites
),

scopes AS (
    SELECT place, focus, text, sum(len(lexeme_ids)) AS scope
    FROM sites
    INNER JOIN training_words USING (request_id)
    GROUP BY place, focus, text
)

SELECT c.rule_id, len(c.lexeme_ids) AS hits, s.scope
FROM _store.stem_changes AS c
INNER JOIN scopes AS s
    ON c.place = s.place AND c.focus = s.focus AND (c.place <> '' OR c.replacement = s.text)
ORDER BY c.rule_id
