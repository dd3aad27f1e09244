-- What the rules make of each lexeme, one site at a time, where that is not its output.
WITH rules AS (
    SELECT *, left_literals || focus || right_literals AS frame_text
    FROM broadest_rules
    INNER JOIN _store.changes USING (change_id)
),

starts AS (
    SELECT
        rules.*, lexeme_id, input, output,
        unnest(range(CASE WHEN frame_text = '' THEN 2 ELSE 1 END, length(input) + 1)) AS start
    FROM rules
    INNER JOIN _store.lexemes USING (mapping_id)
    WHERE contains(input, frame_text) AND _store.holds(condition, attributes)
)

SELECT DISTINCT
    mapping_id,
    lexeme_id,
    output,
    _store.rewrite_site(input, start + length(left_literals), focus, replacement) AS wrong
FROM starts
INNER JOIN _store.neighbours AS lefts
    ON _store.left_neighbour(input, start, true) = lefts.neighbour
INNER JOIN _store.neighbours AS rights
    ON _store.right_neighbour(input, start + length(frame_text), true) = rights.neighbour
WHERE substring(input, start, length(frame_text)) = frame_text
    AND _store.holds(left_traits, lefts.traits)
    AND _store.holds(right_traits, rights.traits)
    AND _store.position_allows(position, input, start + length(left_literals), focus)
    AND wrong <> output
