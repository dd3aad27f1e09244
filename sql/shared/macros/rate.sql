-- Scores a pair, as in rate('s p l ɪ ŋ', 's p l ʌ ŋ'), with one row for each mapping. The score is
-- 0 if no rule yields the pair, and NULL if either form is NULL or empty.
CREATE OR REPLACE MACRO main.rate(input, output, attributes := NULL, mapping := NULL) AS TABLE
SELECT
    r.mapping, r.input, r.output,
    CASE WHEN r.input <> '' AND r.output <> '' THEN r.score END AS score,
    CASE WHEN r.input <> '' AND r.output <> '' THEN r.probability END AS probability,
    r.rule_id, r.hits, r.scope, r.attested, r.rank
FROM _store.ratings(
    _store.one_word(input),
    _store.one_word(output),
    [_store.typed_attributes(attributes)],
    [mapping::VARCHAR]
) AS r
WHERE _store.is_in_use(GRAMMAR_IDENTITY)
ORDER BY r.mapping_id;
