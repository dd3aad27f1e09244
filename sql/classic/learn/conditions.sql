-- Numbers the sets of attribute values that the rules require, such as the gender=f that "Frau"
-- and "Tür" share. The first is condition 0, which requires none.
WITH used AS (
    SELECT attributes AS traits FROM generalizations
    UNION
    SELECT traits FROM _store.neighbours WHERE neighbour = _store.no_neighbour()
)

SELECT
    row_number() OVER (ORDER BY bit_count(used.traits), used.traits) - 1 AS condition_id,
    used.traits,
    coalesce(list(v.pair ORDER BY v.traits) FILTER (v.pair IS NOT NULL), []) AS pairs
FROM used
LEFT JOIN _store.attribute_values AS v ON _store.holds(v.traits, used.traits)
GROUP BY used.traits
