-- Applies each change to every lexeme of its group that it matches, and says whether the result is
-- right. Umlaut with -e turns "Hand" into "Hände", which is good, and "Land" into "Lände", which
-- is not. A change matches a word in one way at most.
WITH rewritten AS (
    SELECT
        change_id,
        unnest(_store.rewrite_words(string_agg(lexeme_id || input, ''), pattern, template)) AS site
    FROM _store.lexemes
    INNER JOIN _store.mapping_groups AS grouped USING (mapping_id)
    INNER JOIN (
        SELECT *, _store.like_pattern(pattern) AS like_pattern FROM _store.pattern_changes
    ) AS changes
        ON grouped.group_id = changes.group_id AND input LIKE like_pattern
    GROUP BY change_id, pattern, template
)

SELECT change_id, lexeme_id, weight, site['result'] AS result, site['result'] = output AS is_good
FROM rewritten
INNER JOIN _store.lexemes ON site['word_id'] = lexeme_id
