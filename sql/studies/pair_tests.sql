-- A cell pair is tested on what it was learned from.
SELECT lexemes.*, extras.lexeme
FROM _store.lexemes AS lexemes
INNER JOIN _store.lexeme_extras AS extras USING (lexeme_id)
WHERE lexemes.mapping_id BETWEEN $first AND $last
