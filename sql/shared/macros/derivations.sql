-- What the model's `derive` makes of typed words, such as ['s p l ɪ ŋ']. The arguments are those of
-- `requests`.
CREATE OR REPLACE MACRO _store.derivations(
    typed_words, wanted_mappings, given_pairs, mapping_names := NULL, finds_names := true
) AS TABLE
WITH requested AS (
    FROM _store.requests(
        typed_words, wanted_mappings, given_pairs, mapping_names, false, finds_names := finds_names
    )
)

FROM _store.derive('requested');
