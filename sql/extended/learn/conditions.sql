-- Lists what a rule can require of a word besides its form: nothing, an attribute value such as
-- gender=f for "Hand", or a tag such as N;FEM;PL, alone or with an attribute value. A tag is
-- listed only if its mapping shares a group with another.
WITH of_attributes AS (
    SELECT []::VARCHAR[] AS pairs, traits
    FROM _store.neighbours
    WHERE neighbour = _store.no_neighbour()

    UNION ALL

    SELECT [pair], traits FROM _store.attribute_values
),

required AS (
    SELECT pairs, traits, NULL::INTEGER AS mapping_id FROM of_attributes

    UNION ALL

    SELECT ['mapping=' || name] || pairs, traits, mapping_id
    FROM _store.mappings
    INNER JOIN _store.mapping_groups USING (mapping_id)
    CROSS JOIN of_attributes
    WHERE group_id IN (SELECT group_id FROM _store.mapping_groups WHERE group_id <> mapping_id)
)

SELECT row_number() OVER (ORDER BY pairs, mapping_id) - 1 AS condition_id, *
FROM required
ORDER BY condition_id
