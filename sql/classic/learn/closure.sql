-- Minimal generalization: the closure of each frame's neighbour pairs under the meet.
-- A side keeps its symbol until it meets a different one, and is -1 from then on. A side
-- that is still one symbol belongs to a longer frame, unless it is 0, past the boundary.
WITH RECURSIVE pairs AS (
    SELECT
        frame_id,
        left_neighbour // 2 AS left_symbol,
        lefts.traits AS left_traits,
        right_neighbour // 2 AS right_symbol,
        rights.traits AS right_traits,
        attributes
    FROM (
        SELECT
            frame_id,
            unnest(left_neighbours) AS left_neighbour,
            unnest(right_neighbours) AS right_neighbour,
            unnest(attributes) AS attributes
        FROM frame_neighbours
    )
    INNER JOIN _store.neighbours AS lefts ON left_neighbour = lefts.neighbour
    INNER JOIN _store.neighbours AS rights ON right_neighbour = rights.neighbour
),

met AS (
    SELECT * FROM pairs

    UNION

    SELECT
        met.frame_id,
        CASE WHEN met.left_symbol = pairs.left_symbol THEN met.left_symbol ELSE -1 END,
        met.left_traits & pairs.left_traits,
        CASE WHEN met.right_symbol = pairs.right_symbol THEN met.right_symbol ELSE -1 END,
        met.right_traits & pairs.right_traits,
        met.attributes & pairs.attributes
    FROM met
    INNER JOIN pairs ON met.frame_id = pairs.frame_id
)

SELECT frame_id, left_traits, right_traits, attributes
FROM met
WHERE left_symbol <= 0 AND right_symbol <= 0
-- One past the limit is enough to refuse the build.
LIMIT $max_rules + 1
