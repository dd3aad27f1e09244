-- Lists the rules that match none of their mapping's held-out words, in a cross-validation. If only
-- "cling" is held out, the score of ɪ → ʌ / X _ n ⋉ changes no prediction. Nor can that rule prune
-- one that does match, as it would have to be more general. So the search for its residues is spared.
-- A grammar that is saved has no held-out words, and so no idle rules.
WITH frames AS (
    SELECT frame_id, frames.mapping_id, left_literals || focus || right_literals AS frame_text
    FROM _store.frames AS frames
    SEMI JOIN held_out USING (mapping_id)
    INNER JOIN _store.changes USING (change_id)
    WHERE $impugn AND change_id NOT IN (FROM edge_changes)
),

starts AS (
    SELECT frame_id, frame_text, input, attributes, unnest(range(1, length(input) + 1)) AS start
    FROM frames
    INNER JOIN held_out USING (mapping_id)
    WHERE contains(input, frame_text)
),

found AS (
    SELECT DISTINCT frame_id, lefts.traits | attributes AS on_left, rights.traits AS on_right
    FROM starts
    INNER JOIN _store.neighbours AS lefts
        ON _store.left_neighbour(input, start, true) = lefts.neighbour
    INNER JOIN _store.neighbours AS rights
        ON _store.right_neighbour(input, start + length(frame_text), true) = rights.neighbour
    WHERE substring(input, start, length(frame_text)) = frame_text
)

SELECT rule_id
FROM rule_traits
SEMI JOIN frames USING (frame_id)
ANTI JOIN found
    ON rule_traits.frame_id = found.frame_id
    AND _store.holds(left_traits, on_left)
    AND _store.holds(right_traits, on_right)
