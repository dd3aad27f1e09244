-- Minimal generalization: the closure of each cell's neighbour pairs under the meet.
-- A side keeps its symbol until it meets a different one, and is -1 from then on. A side
-- that is still one symbol belongs to a longer cell, unless it is 0, past the boundary.
WITH RECURSIVE pairs AS (
    SELECT
        cell_id,
        unnest(left_neighbours) AS left_neighbour,
        unnest(right_neighbours) AS right_neighbour
    FROM cell_neighbours
),

closure (cell_id, left_symbol, left_class, right_symbol, right_class) AS (
    SELECT
        pairs.cell_id,
        pairs.left_neighbour // 2,
        lefts.class_id,
        pairs.right_neighbour // 2,
        rights.class_id
    FROM pairs
    INNER JOIN _store.neighbours AS lefts ON pairs.left_neighbour = lefts.neighbour
    INNER JOIN _store.neighbours AS rights ON pairs.right_neighbour = rights.neighbour

    UNION

    SELECT
        closure.cell_id,
        CASE WHEN closure.left_symbol = pairs.left_neighbour // 2 THEN closure.left_symbol ELSE -1 END,
        lefts.meet,
        CASE WHEN closure.right_symbol = pairs.right_neighbour // 2 THEN closure.right_symbol ELSE -1 END,
        rights.meet
    FROM closure
    INNER JOIN pairs ON closure.cell_id = pairs.cell_id
    INNER JOIN class_meets AS lefts
        ON closure.left_class = lefts.class_id AND pairs.left_neighbour = lefts.neighbour
    INNER JOIN class_meets AS rights
        ON closure.right_class = rights.class_id AND pairs.right_neighbour = rights.neighbour
),

generalized AS (
    SELECT cell_id, left_class, right_class
    FROM closure
    WHERE left_symbol <= 0 AND right_symbol <= 0
    -- One past the limit is enough to refuse the build.
    LIMIT $max_rules + 1
)

SELECT
    row_number() OVER (ORDER BY cell_id, left_class, right_class) AS rule_id,
    cells.mapping_id,
    cell_id,
    left_class,
    right_class
FROM generalized
INNER JOIN _store.cells AS cells USING (cell_id)
