-- Condition 0, each attribute value, and the tag of each mapping that shares its pool.
WITH bare AS (
    SELECT traits FROM _store.neighbours WHERE neighbour = 0
),

required AS (
    SELECT []::VARCHAR[] AS pairs, traits, NULL::INTEGER AS mapping_id FROM bare

    UNION ALL

    SELECT [pair], traits, NULL FROM _store.attribute_values

    UNION ALL

    SELECT ['mapping=' || name], traits, mapping_id
    FROM _store.mappings
    INNER JOIN _store.pools USING (mapping_id)
    CROSS JOIN bare
    WHERE pool_id IN (SELECT pool_id FROM _store.pools WHERE pool_id <> mapping_id)
)

SELECT row_number() OVER (ORDER BY pairs, mapping_id) - 1 AS condition_id, *
FROM required
ORDER BY condition_id
