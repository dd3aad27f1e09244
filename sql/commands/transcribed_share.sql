-- The share of the lexicon's inputs with a sign of transcription, such as the ɪ of "splɪŋ". Also an
-- input that is typical in this, and the segments of the lexicon and its feature table.
WITH inputs AS (
    SELECT lexeme_id, written_input, regexp_matches(written_input, $signs) AS has_sign
    FROM _store.lexemes
)

SELECT
    avg(has_sign::INTEGER) AS share,
    CASE
        WHEN share > 0.1 THEN arg_min(written_input, lexeme_id) FILTER (has_sign)
        ELSE arg_min(written_input, lexeme_id) FILTER (NOT has_sign)
    END AS example,
    (SELECT list(symbol) FROM _store.segments WHERE NOT in_reserve) AS symbols
FROM inputs
