-- Which of the segments $alphabet each class of a kept rule holds. X is left out.
WITH edge_segments AS (
    SELECT segments.symbol, neighbours.traits
    FROM _store.segments AS segments
    INNER JOIN _store.neighbours AS neighbours
        ON _store.neighbour_of(segments.code, true) = neighbours.neighbour
    WHERE segments.symbol IN (SELECT unnest($alphabet::VARCHAR[]))
)

SELECT
    classes.class_id,
    classes.at_edge,
    coalesce(list(edge_segments.symbol) FILTER (edge_segments.symbol IS NOT NULL), []) AS members
FROM _store.classes AS classes
LEFT JOIN edge_segments ON _store.holds(classes.traits, edge_segments.traits)
WHERE classes.class_id <> _store.no_class()
    AND classes.class_id IN (SELECT unnest([left_class, right_class]) FROM _store.kept_rules)
GROUP BY classes.class_id, classes.at_edge
