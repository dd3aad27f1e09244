-- Lists the traits of the neighbours in the few frames that have the most, where a runaway of
-- rules shows first. For ∅ → d in "_ ⋉", these are the last segments of "rub", "hum" and the rest.
-- Frames with under a dozen pairs of neighbours have too few rules to matter.
WITH widest AS (
    SELECT frame_id, left_neighbours, right_neighbours, attributes
    FROM frame_neighbours
    WHERE len(attributes) >= 12
    ORDER BY len(attributes) DESC, frame_id
    LIMIT 8
),

pairs AS (
    SELECT
        frame_id,
        unnest(left_neighbours) AS left_neighbour,
        unnest(right_neighbours) AS right_neighbour,
        unnest(attributes) AS attributes
    FROM widest
)

SELECT list([lefts.traits, rights.traits, attributes]::VARCHAR[]) AS pairs
FROM pairs
INNER JOIN _store.neighbours AS lefts ON left_neighbour = lefts.neighbour
INNER JOIN _store.neighbours AS rights ON right_neighbour = rights.neighbour
GROUP BY frame_id
ORDER BY count(*) DESC, frame_id
