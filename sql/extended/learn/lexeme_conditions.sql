-- Lists the conditions that each lexeme meets, such as gender=f for "Hand". `input_id` is the first
-- lexeme that has its input.
SELECT lexeme_id, input_id, condition_id
FROM (SELECT *, min(lexeme_id) OVER (PARTITION BY input) AS input_id FROM _store.lexemes) AS lexemes
INNER JOIN _store.conditions AS conditions
    ON _store.holds(conditions.traits, lexemes.attributes)
    AND coalesce(conditions.mapping_id = lexemes.mapping_id, true)
