-- Lists a word's outputs, best first, each with the best rule that yields it. For example,
-- inflect('s p l ɪ ŋ') may give "s p l ɪ ŋ d" and "s p l ʌ ŋ". Without `mapping`, the word is
-- tried in all the default mappings.
CREATE OR REPLACE MACRO main.inflect(word, attributes := NULL, mapping := NULL) AS TABLE
SELECT
    p.mapping, p.input, p.output, p.score, p.probability,
    p.rule_id, p.hits, p.scope, p.attested, p.rank
FROM _store.predictions(
    _store.one_word(word),
    [NULL::INTEGER],
    [_store.typed_attributes(attributes)],
    mapping_names := [mapping::VARCHAR]
) AS p
WHERE _store.is_in_use(GRAMMAR_IDENTITY);
