-- The frames with the same change and shorter literals. On a side that was cut short, the
-- traits are those of the first segment cut off; on a side left whole they are NULL.
WITH left_cuts AS (
    SELECT *, unnest(range(1, length(left_literals) + 2)) AS start FROM _store.frames
),

cuts AS (
    SELECT *, unnest(range(1, length(right_literals) + 2)) AS stop FROM left_cuts
),

pairs AS (
    SELECT
        cuts.frame_id,
        ancestors.frame_id AS ancestor_id,
        _store.left_neighbour(cuts.left_literals, start, cuts.left_literals[1] = '<') AS left_cut,
        _store.right_neighbour(cuts.right_literals, stop, cuts.right_literals[-1] = '>') AS right_cut
    FROM cuts
    INNER JOIN _store.frames AS ancestors
        ON cuts.change_id = ancestors.change_id
        AND substring(cuts.left_literals, start) = ancestors.left_literals
        AND substring(cuts.right_literals, 1, stop - 1) = ancestors.right_literals
    WHERE cuts.frame_id <> ancestors.frame_id
)

SELECT
    frame_id,
    ancestor_id,
    CASE WHEN left_cut > 0 THEN lefts.traits END AS left_traits,
    CASE WHEN right_cut > 0 THEN rights.traits END AS right_traits
FROM pairs
INNER JOIN _store.neighbours AS lefts ON left_cut = lefts.neighbour
INNER JOIN _store.neighbours AS rights ON right_cut = rights.neighbour
