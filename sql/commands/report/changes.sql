-- Each change with the number of lexemes that it gets right, and its broadest rule.
WITH chosen AS (
    SELECT * FROM rules WHERE list_contains($mapping_ids::INTEGER[], mapping_id)
),

-- A word's own rule counts just that word's lexemes, unless the word has several such rules.
words AS (
    SELECT mapping_id, change, list(rule_id) AS rule_ids, max(hits) AS hits
    FROM chosen
    WHERE is_base AND hits > 0
    GROUP BY
        mapping_id, change,
        regexp_replace(left_context || focus || right_context, '[ ␣‹›]', '', 'g')
),

counts AS (
    SELECT mapping_id, change, hits FROM words WHERE len(rule_ids) = 1
    UNION ALL
    SELECT mapping_id, change, count(DISTINCT l.lexeme_id)
    FROM (SELECT *, unnest(rule_ids) AS own FROM words WHERE len(rule_ids) > 1) AS several,
        rule_lexemes(several.own) AS l
    WHERE l.is_hit
    GROUP BY mapping_id, change
),

frequencies AS (
    SELECT mapping_id, change, sum(hits) AS lexemes FROM counts GROUP BY mapping_id, change
),

summaries AS (
    SELECT
        mapping_id, change,
        count(*) FILTER (NOT is_pruned) AS kept,
        arg_max(reliability, (scope, hits)) AS general_reliability,
        min(rule_id) FILTER (is_base AND hits > 0) AS example_rule
    FROM chosen
    GROUP BY mapping_id, change
),

examples AS (
    SELECT mapping_id, change, arg_min(l.input || ' → ' || l.output, l.lexeme_id) AS example
    FROM summaries, rule_lexemes(summaries.example_rule) AS l
    WHERE l.is_hit
    GROUP BY mapping_id, change
)

SELECT mapping_id, change, coalesce(lexemes, 0) AS lexemes, kept, general_reliability, example
FROM summaries
LEFT JOIN frequencies USING (mapping_id, change)
LEFT JOIN examples USING (mapping_id, change)
ORDER BY lexemes DESC, mapping_id, change
