-- The rules whose weights add up for the likeliest change behind each output, heaviest first.
WITH likeliest AS (
    SELECT mapping, output, arg_min(rule_ids, (-harmony, change_id)) AS rule_ids
    FROM _store.derivations($words::VARCHAR[], $mapping_ids::INTEGER[], $attributes::VARCHAR[][])
    GROUP BY mapping, output
)

SELECT mapping, output, weight, notation, hits, scope
FROM (SELECT mapping, output, unnest(rule_ids) AS rule_id FROM likeliest)
INNER JOIN rules USING (rule_id)
ORDER BY abs(weight) DESC, rule_id
