-- Each change with the number of a mapping's lexemes that it gets right, and its broadest rule.
WITH chosen AS (
    SELECT *, left_context = '' AND right_context = '' AS is_general
    FROM rules
    WHERE list_contains($mapping_ids::INTEGER[], mapping_id)
),

summaries AS (
    SELECT
        mapping_id, change,
        count(*) FILTER (NOT is_pruned) AS kept,
        arg_max(reliability, (scope, hits)) AS general_reliability,
        arg_max(rule_id, (scope, -rule_id)) FILTER (is_general) AS broadest
    FROM chosen
    GROUP BY mapping_id, change
),

undergoers AS (
    SELECT
        summaries.broadest,
        count(*) AS lexemes,
        arg_min(l.input || ' → ' || l.output, (greatest(length(r.input), 6), l.lexeme_id))
            AS example
    FROM _store.rule_results((SELECT list(broadest) FROM summaries)) AS r
    INNER JOIN summaries ON r.rule_id = summaries.broadest
    INNER JOIN lexemes AS l ON r.lexeme_id = l.lexeme_id AND summaries.mapping_id = l.mapping_id
    WHERE r.result = r.output
    GROUP BY summaries.broadest
)

SELECT mapping_id, change, coalesce(lexemes, 0) AS lexemes, kept, general_reliability, example
FROM summaries
LEFT JOIN undergoers USING (broadest)
ORDER BY lexemes DESC, mapping_id, change
