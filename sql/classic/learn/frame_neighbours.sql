-- A frame is a change with the literal segments on each side of it. A seed falls in one frame
-- for each way to cut its contexts short, and there only its two next symbols matter.
-- A frame has rules only if, on each side, its seeds differ or have passed the boundary.
WITH left_cuts AS (
    SELECT
        *,
        unnest(range(1, length(left_context) + 2)) AS start
    FROM seed_rules
),

lefts AS (
    SELECT
        mapping_id, change_id, right_context, attributes,
        substring(left_context, start) AS left_literals,
        _store.left_neighbour(left_context, start, $edge_classes) AS left_neighbour
    FROM left_cuts
),

-- Dropping the left cuts that cannot branch keeps the product of the two sides small.
left_branches AS (
    SELECT change_id, left_literals
    FROM lefts
    GROUP BY change_id, left_literals
    HAVING _store.side_branches(min(left_neighbour), max(left_neighbour))
),

right_cuts AS (
    SELECT
        *,
        unnest(range(1, length(right_context) + 2)) AS stop
    FROM lefts
    SEMI JOIN left_branches USING (change_id, left_literals)
),

pairs AS (
    SELECT DISTINCT
        mapping_id, change_id, left_literals, left_neighbour, attributes,
        substring(right_context, 1, stop - 1) AS right_literals,
        _store.right_neighbour(right_context, stop, $edge_classes) AS right_neighbour
    FROM right_cuts
),

frames AS (
    SELECT
        mapping_id, change_id, left_literals, right_literals,
        list(left_neighbour) AS left_neighbours,
        list(right_neighbour) AS right_neighbours,
        list(attributes) AS attributes
    FROM pairs
    GROUP BY mapping_id, change_id, left_literals, right_literals
    HAVING _store.side_branches(min(left_neighbour), max(left_neighbour))
        AND _store.side_branches(min(right_neighbour), max(right_neighbour))
)

SELECT
    row_number() OVER (ORDER BY change_id, left_literals, right_literals)::INTEGER AS frame_id,
    *
FROM frames
