-- Each word with each suffix of its mapping. A form is stored between < and >.
CREATE OR REPLACE MACRO _store.derive(asked) AS TABLE
SELECT
    w.word_id, w.mapping_id, w.mapping, w.form, w.spelled AS input, w.unknown_symbols,
    k.precedence, NULL::DOUBLE AS share,
    _store.spell_result(
        rtrim(w.form, '>') || substr(l.output, length(l.input)),
        w.form, w.symbols, t.alphabet, t.spaced
    ) AS output
FROM query_table(asked) AS w
CROSS JOIN _store.transcription AS t
LEFT JOIN _store.kept_rules AS k ON w.mapping_id = k.mapping_id
LEFT JOIN _store.lexemes AS l ON k.rule_id = l.lexeme_id;
