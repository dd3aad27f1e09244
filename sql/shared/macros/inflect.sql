-- Lists a word's outputs, best first, each with the best rule that yields it. For example,
-- inflect('s p l ɪ ŋ') may give "s p l ɪ ŋ d" and "s p l ʌ ŋ". Without `mapping`, the word is
-- tried in all the default mappings.
CREATE OR REPLACE MACRO main.inflect(word, attributes := NULL, mapping := NULL) AS TABLE
SELECT
    p.mapping, p.input, p.output, p.score, p.probability,
    p.rule_id, p.hits, p.scope, p.attested, p.rank
FROM _store.predictions(
    [word::VARCHAR],
    [NULL::INTEGER],
    -- Case matters in an attribute's value, but not in its name.
    [list_transform(
        attributes::VARCHAR[],
        lambda _pair: lower(split_part(_pair, '=', 1)) || substring(_pair, strpos(_pair, '='))
    )],
    mapping_names := [mapping::VARCHAR]
) AS p
WHERE _store.is_in_use(GRAMMAR_IDENTITY)
ORDER BY p.mapping_id, p.rank;
