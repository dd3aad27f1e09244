-- The rules whose weights add up for the likeliest change behind each output, heaviest first.
WITH asked AS (
    FROM _store.requests(
        $words::VARCHAR[], $mapping_ids::INTEGER[], $attributes::VARCHAR[][], NULL, false,
        finds_names := false
    )
),

likeliest AS (
    SELECT mapping_id, output, arg_min(change_id, (-harmony, change_id)) AS change_id
    FROM _store.derive('asked')
    GROUP BY mapping_id, output
),

contexts AS (
    SELECT mapping_id, mapping, attribute_traits, unnest(_store.word_contexts(form), max_depth := 2)
    FROM asked
)

SELECT contexts.mapping, output, weighed.weight, notation, hits, scope
FROM likeliest
INNER JOIN contexts USING (mapping_id)
INNER JOIN _store.neighbours AS n USING (neighbour)
INNER JOIN _store.weighed_rules() AS weighed USING (change_id, tier, literals)
INNER JOIN rules USING (rule_id)
WHERE _store.holds(weighed.class_traits | weighed.condition, n.traits | attribute_traits)
    AND coalesce(weighed.only_mapping = contexts.mapping_id, true)
ORDER BY abs(weighed.weight) DESC, rule_id
