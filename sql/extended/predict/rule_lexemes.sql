-- The lexemes in a rule's scope, hits first, with what the rule makes of each. Umlaut with -e has
-- "Hand" as a hit, and wrongly predicts "Lände" for "Land".
CREATE OR REPLACE MACRO main.rule_lexemes(rule_id) AS TABLE
SELECT
    r.lexeme_id,
    _store.spell(r.input, t.alphabet, t.spaced) AS input,
    _store.spell(r.output, t.alphabet, t.spaced) AS output,
    _store.spell(r.result, t.alphabet, t.spaced) AS predicted,
    r.result = r.output AS is_hit
FROM _store.rule_results([rule_id]) AS r, _store.transcription AS t
WHERE _store.is_in_use(GRAMMAR_IDENTITY)
ORDER BY is_hit DESC, r.lexeme_id;
