-- Pairs each frame with the frames of its change that have shorter literals, where its more
-- general rules are. "l _ ŋ ⋉", the frame of "cling" and "fling", is paired with "_ ŋ ⋉". Seen
-- from there its left neighbour is l, so `left_traits` are those of l. On a side that is as long
-- in both frames, the traits are NULL.
WITH left_cuts AS (
    SELECT *, unnest(range(1, length(left_literals) + 2)) AS start FROM _store.frames
),

cuts AS (
    SELECT *, unnest(range(1, length(right_literals) + 2)) AS stop FROM left_cuts
),

pairs AS (
    SELECT
        cuts.frame_id,
        shorter.frame_id AS shorter_id,
        _store.left_neighbour(cuts.left_literals, start, cuts.left_literals[1] = '<') AS left_cut,
        _store.right_neighbour(cuts.right_literals, stop, cuts.right_literals[-1] = '>')
            AS right_cut
    FROM cuts
    INNER JOIN _store.frames AS shorter
        ON cuts.change_id = shorter.change_id
        AND substring(cuts.left_literals, start) = shorter.left_literals
        AND substring(cuts.right_literals, 1, stop - 1) = shorter.right_literals
    WHERE cuts.frame_id <> shorter.frame_id
)

SELECT
    frame_id,
    shorter_id,
    CASE WHEN left_cut <> _store.no_neighbour() THEN lefts.traits END AS left_traits,
    CASE WHEN right_cut <> _store.no_neighbour() THEN rights.traits END AS right_traits
FROM pairs
INNER JOIN _store.neighbours AS lefts ON left_cut = lefts.neighbour
INNER JOIN _store.neighbours AS rights ON right_cut = rights.neighbour
