-- Minimal generalization. Two rules of a frame generalize to the traits that their neighbours
-- share: in "l _ ŋ ⋉" the k of "cling" and the f of "fling" give [-voice] l _ ŋ ⋉. Each result
-- is generalized with each word again, until nothing is new.
WITH RECURSIVE pairs AS (
    SELECT
        frame_id,
        _store.symbol_of(left_neighbour) AS left_symbol,
        lefts.traits AS left_traits,
        _store.symbol_of(right_neighbour) AS right_symbol,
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

so_far AS (
    SELECT * FROM pairs

    UNION

    SELECT
        so_far.frame_id,
        if(so_far.left_symbol = pairs.left_symbol, so_far.left_symbol, _store.several_symbols()),
        so_far.left_traits & pairs.left_traits,
        if(so_far.right_symbol = pairs.right_symbol, so_far.right_symbol, _store.several_symbols()),
        so_far.right_traits & pairs.right_traits,
        so_far.attributes & pairs.attributes
    FROM so_far
    INNER JOIN pairs ON so_far.frame_id = pairs.frame_id
)

SELECT frame_id, left_traits, right_traits, attributes
FROM so_far
-- Where a side still has one symbol, that is a literal, and the rule belongs to a longer frame.
WHERE left_symbol IN (_store.several_symbols(), _store.symbol_of(_store.no_neighbour()))
    AND right_symbol IN (_store.several_symbols(), _store.symbol_of(_store.no_neighbour()))
-- One past the limit is enough to refuse the build.
LIMIT $max_rules + 1
