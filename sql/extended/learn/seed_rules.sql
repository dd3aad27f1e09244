-- Lists the rules, each of which is a change in a context. A change has a rule for each context
-- that two of its hits share, as "Hand" and "Wand" share "nd". One hit is enough for an ending,
-- because compounds such as "Vorhand" will share it. Whatever its hits, a change has a rule with
-- no context for each condition, and a rule wherever its overall rate leads one to expect two
-- hits. Such rules can take a negative weight and hold the change back.
WITH rates AS (
    SELECT change_id, count(*) FILTER (is_good) / count(*) AS rate FROM sites GROUP BY change_id
),

counts AS (
    SELECT change_id, context_id, count(*) FILTER (is_good) AS hits, count(*) AS scope
    FROM sites
    INNER JOIN lexeme_contexts USING (lexeme_id)
    GROUP BY change_id, context_id
),

demands AS (
    SELECT
        *,
        CASE
            WHEN (literals = '' AND class_id = _store.no_class()) OR scope * rate >= 2 THEN 0
            WHEN literals <> '' AND tier = 'end' THEN 1
            ELSE 2
        END AS least_hits
    FROM counts
    INNER JOIN numbered_contexts USING (context_id)
    INNER JOIN rates USING (change_id)
)

SELECT
    row_number() OVER (ORDER BY change_id, context_id)::INTEGER AS rule_id,
    dense_rank() OVER (ORDER BY change_id, tier, literals)::INTEGER AS frame_id,
    *
FROM demands
WHERE hits >= least_hits
-- One past the limit is enough to refuse the build.
LIMIT $max_rules + 1
