-- Lists the word-specific rules that generalization starts from: the base rules, and those that
-- cross-context adds. Under licensing, a lexeme lends its context only to a change that, with the
-- repairs, yields its output. "miss → missed" lends it to ∅ → d, because "mɪsd" becomes "mɪst".
SELECT DISTINCT possible.mapping_id, change_id, left_context, right_context, attributes
FROM possible_word_rules AS possible
INNER JOIN _store.lexemes AS lexemes USING (lexeme_id)
LEFT JOIN mapping_repairs ON possible.mapping_id = mapping_repairs.mapping_id
WHERE is_own
    OR NOT $licensing
    OR _store.repair(left_context || replacement || right_context, repairs) = lexemes.output
