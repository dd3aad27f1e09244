-- The word-specific rules that generalization starts from. A context lent to another change
-- is licensed if that change, with the repairs, yields the lexeme's output.
SELECT DISTINCT seeds.mapping_id, change_id, left_context, right_context, attributes
FROM possible_seeds AS seeds
INNER JOIN _store.lexemes AS lexemes USING (lexeme_id)
LEFT JOIN mapping_repairs ON seeds.mapping_id = mapping_repairs.mapping_id
WHERE is_own
    OR NOT $licensing
    OR _store.repair(left_context || replacement || right_context, repairs) = lexemes.output
