-- Numbers and describes the natural classes that the rules use, such as the [-voice] that the k of
-- "cling" and the f of "fling" share. The widest comes first: class 0, which requires nothing.
WITH used AS (
    SELECT left_traits AS traits FROM generalizations
    UNION
    SELECT right_traits FROM generalizations
    UNION
    SELECT traits FROM _store.neighbours WHERE neighbour = _store.no_neighbour()
),

listed AS (
    SELECT list(traits ORDER BY bit_count(traits), traits) AS traits
    FROM used
    -- Standing at the edge makes no class on its own.
    ANTI JOIN (FROM _store.neighbours WHERE neighbour = _store.edge_only()) USING (traits)
),

described AS (
    SELECT traits, describe_classes(traits::VARCHAR[]) AS descriptions FROM listed
)

SELECT
    generate_subscripts(traits, 1) - 1 AS class_id,
    unnest(traits) AS traits,
    unnest(descriptions, max_depth := 2)
FROM described
