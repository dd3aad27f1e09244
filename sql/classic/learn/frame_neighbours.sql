-- Sorts the word-specific rules into frames, and lists their neighbours in each. Rules that share
-- their literal segments are generalized together, as one frame. "cling → clung" is in the frames
-- "l _ ŋ ⋉", "_ ŋ ⋉", "_ ŋ" and so on. In "l _ ŋ ⋉" only its k still matters, which will meet the
-- f of "fling" in [-voice].
--
-- A frame is kept only if, on each side, its words differ or its literals reach the boundary.
-- "_ ŋ" is dropped if ⋉ follows in all of its words, since their rules are those of "_ ŋ ⋉".
-- So a word that has its change to itself, as "go → went" does, need not be cut short at all.
WITH left_cuts AS (
    SELECT
        *,
        unnest(range(1, if(words = 1, 1, length(left_context) + 1) + 1)) AS start
    FROM word_rules
    INNER JOIN (SELECT change_id, count(*) AS words FROM word_rules GROUP BY change_id)
        USING (change_id)
),

lefts AS (
    SELECT
        mapping_id, change_id, right_context, attributes,
        substring(left_context, start) AS left_literals,
        _store.left_neighbour(left_context, start, $edge_classes) AS left_neighbour
    FROM left_cuts
),

-- Testing the left side first keeps the product of the two sides small.
possible_lefts AS (
    SELECT change_id, left_literals, count(*) AS words
    FROM lefts
    GROUP BY change_id, left_literals
    HAVING _store.literals_end_here(min(left_neighbour), max(left_neighbour))
),

right_cuts AS (
    SELECT
        *,
        unnest(range(if(words = 1, length(right_context) + 1, 1), length(right_context) + 2))
            AS stop
    FROM lefts
    INNER JOIN possible_lefts USING (change_id, left_literals)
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
    HAVING _store.literals_end_here(min(left_neighbour), max(left_neighbour))
        AND _store.literals_end_here(min(right_neighbour), max(right_neighbour))
)

SELECT
    row_number() OVER (ORDER BY change_id, left_literals, right_literals)::INTEGER AS frame_id,
    *
FROM frames
