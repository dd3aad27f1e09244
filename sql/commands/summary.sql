-- The size of a grammar, and its commonest changes by the hits of their broadest rule.
WITH by_change AS (
    SELECT mapping_id, change, max(hits) AS hits
    FROM rules
    GROUP BY mapping_id, change
),

commonest AS (
    SELECT change, sum(hits) AS hits
    FROM by_change
    GROUP BY change
    ORDER BY hits DESC, change
    LIMIT 3
)

SELECT
    count(*) AS mappings,
    sum(lexemes) AS lexemes,
    sum(rules) AS rules,
    sum(kept_rules) AS kept_rules,
    (SELECT list(change ORDER BY hits DESC, change) FROM commonest) AS commonest,
    (
        SELECT arg_min(written_input, lexeme_id)
        FROM _store.lexemes
        SEMI JOIN (FROM _store.mappings WHERE by_default) USING (mapping_id)
    ) AS first_word
FROM mappings
