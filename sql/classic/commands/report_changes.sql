-- Each change with the number of lexemes that it gets right, and its broadest rule. Unlike the
-- list of mappings, their range reaches the tables behind the views, and spares reading the rest.
WITH chosen AS (
    SELECT * FROM rules
    WHERE list_contains($mapping_ids::INTEGER[], mapping_id)
        AND mapping_id BETWEEN list_min($mapping_ids::INTEGER[]) AND list_max($mapping_ids::INTEGER[])
),

own_rules AS (
    SELECT
        rule_id, mapping_id, change, hits,
        regexp_replace(left_context || focus || right_context, '[ ␣‹›⋊⋉]', '', 'g') AS bare_input,
        regexp_replace(left_context || replacement || right_context, '[ ␣‹›⋊⋉]', '', 'g')
            AS bare_output
    FROM chosen
    WHERE is_base AND hits > 0
),

-- A word's own rule counts just that word's lexemes, unless the word has several such rules.
words AS (
    SELECT mapping_id, change, list(rule_id) AS rule_ids, max(hits) AS hits
    FROM own_rules
    GROUP BY mapping_id, change, bare_input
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
        arg_max(reliability, (scope, hits)) AS general_reliability
    FROM chosen
    GROUP BY mapping_id, change
),

-- A short pair that shows the change bare, with no repair.
examples AS (
    SELECT
        own.mapping_id, change,
        arg_min(input || ' → ' || output, (greatest(length(own.bare_input), 4), lexeme_id))
            AS example
    FROM own_rules AS own
    INNER JOIN (
        SELECT lexeme_id, mapping_id, input, output FROM lexemes
        WHERE mapping_id BETWEEN list_min($mapping_ids::INTEGER[])
            AND list_max($mapping_ids::INTEGER[])
    ) AS lexemes
        ON own.mapping_id = lexemes.mapping_id
        AND own.bare_input = replace(lexemes.input, ' ', '')
        AND own.bare_output = replace(lexemes.output, ' ', '')
    GROUP BY own.mapping_id, change
)

SELECT mapping_id, change, coalesce(lexemes, 0) AS lexemes, kept, general_reliability, example
FROM summaries
LEFT JOIN frequencies USING (mapping_id, change)
LEFT JOIN examples USING (mapping_id, change)
ORDER BY lexemes DESC, mapping_id, change
