-- Applies the broadest rules to each lexeme, one site at a time, and lists the results that are
-- not its output. ∅ → d makes "mɪsd" of "miss", where the output is "mɪst".
WITH searched AS (
    SELECT *, left_literals || focus || right_literals AS frame_text
    FROM broadest_rules
    INNER JOIN _store.changes USING (change_id)
)

SELECT DISTINCT
    mapping_id,
    lexeme_id,
    output,
    _store.rewrite_site(input, site, focus, replacement) AS wrong
FROM _store.lexeme_sites('searched')
WHERE _store.holds(condition, attributes)
    AND _store.holds(left_traits, on_left)
    AND _store.holds(right_traits, on_right)
    AND wrong <> output
