-- Lists the inputs that could yield a word, best first: invert('s p l ʌ ŋ') may give "s p l ɪ ŋ".
-- The rows are those of `inflect`, but `rank` compares the inputs. A word that no input yields gets
-- one row, with an empty input.
CREATE OR REPLACE MACRO main.invert(word, attributes := NULL, mapping := NULL) AS TABLE
SELECT
    i.mapping, i.input, i.output, i.score, i.probability,
    i.rule_id, i.hits, i.scope, i.attested, i.rank
FROM _store.inversions(
    _store.one_word(word),
    [_store.typed_attributes(attributes)],
    [mapping::VARCHAR]
) AS i
WHERE _store.is_in_use(GRAMMAR_IDENTITY)
ORDER BY i.mapping_id, i.rank;
