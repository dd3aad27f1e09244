WITH spelled AS (
    SELECT
        lexemes.lexeme_id,
        lexemes.mapping_id,
        _store.spell(lexemes.input, t.alphabet, t.spaced) AS input,
        _store.spell(lexemes.output, t.alphabet, t.spaced) AS output,
        lexemes.written_input,
        lexemes.written_output,
        lexemes.frequency,
        lexemes.line
    FROM _store.lexemes AS lexemes, _store.transcription AS t
)

SELECT *
FROM spelled
INNER JOIN _store.lexeme_extras USING (lexeme_id)
ORDER BY lexeme_id
