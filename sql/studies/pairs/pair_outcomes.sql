-- For each training pair, whether the best output for its input is its own output, with that
-- output's score and its lead over the next. Outputs rank as in `predict`, and two that are spelled
-- alike are one. A pair that no generalized rule covers has no row.
WITH results AS MATERIALIZED (
    SELECT
        lexeme_id, precedence, output,
        _store.repair(_store.rewrite_sites(input, matched, focus, replacement), repairs) AS result
    FROM pair_applications
    INNER JOIN _store.changes USING (change_id)
    INNER JOIN _store.lexemes USING (lexeme_id, mapping_id)
    LEFT JOIN mapping_repairs USING (mapping_id)
),

-- Spelling is slow, and the pairs of cells share most of their forms.
spellings AS MATERIALIZED (
    SELECT form, _store.spell(form, t.alphabet, t.spaced) AS spelled
    FROM (SELECT result AS form FROM results UNION SELECT output FROM results),
        _store.transcription AS t
),

outputs AS (
    SELECT
        lexeme_id, predicted.spelled,
        predicted.spelled = own.spelled AS is_right,
        min(precedence) AS precedence
    FROM results
    INNER JOIN spellings AS predicted ON results.result = predicted.form
    INNER JOIN spellings AS own ON results.output = own.form
    GROUP BY lexeme_id, predicted.spelled, is_right
),

ranked AS (
    SELECT
        lexeme_id, is_right, score,
        row_number() OVER (PARTITION BY lexeme_id ORDER BY precedence, spelled) AS rank
    FROM outputs
    INNER JOIN _store.kept_rules USING (precedence)
)

SELECT
    lexeme_id,
    any_value(is_right) FILTER (rank = 1) AS is_right,
    any_value(score) FILTER (rank = 1) AS score,
    any_value(score) FILTER (rank = 1) - coalesce(any_value(score) FILTER (rank = 2), 0) AS margin
FROM ranked
GROUP BY lexeme_id
