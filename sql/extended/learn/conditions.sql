-- Condition 0, each attribute value, and the tag of each mapping that shares its pool, alone
-- and with each attribute value.
WITH of_attributes AS (
    SELECT []::VARCHAR[] AS pairs, traits FROM _store.neighbours WHERE neighbour = 0

    UNION ALL

    SELECT [pair], traits FROM _store.attribute_values
),

required AS (
    SELECT pairs, traits, NULL::INTEGER AS mapping_id FROM of_attributes

    UNION ALL

    SELECT ['mapping=' || name] || pairs, traits, mapping_id
    FROM _store.mappings
    INNER JOIN _store.pools USING (mapping_id)
    CROSS JOIN of_attributes
    WHERE pool_id IN (SELECT pool_id FROM _store.pools WHERE pool_id <> mapping_id)
)

SELECT row_number() OVER (ORDER BY pairs, mapping_id) - 1 AS condition_id, *
FROM required
ORDER BY condition_id
