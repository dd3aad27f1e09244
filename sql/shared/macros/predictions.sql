-- Lists every output of each typed word, by mapping and then best first. The arguments are those
-- of `requests`.
CREATE OR REPLACE MACRO _store.predictions(
    typed_words, wanted_mappings, given_pairs, mapping_names := NULL, finds_names := true
) AS TABLE
WITH derived_words AS (
    FROM _store.derivations(
        typed_words, wanted_mappings, given_pairs,
        mapping_names := mapping_names, finds_names := finds_names
    )
),

-- Sorted while a word is still one row.
ranked_words AS (FROM _store.ranked_outputs('derived_words') AS r ORDER BY r.mapping_id)

FROM _store.scored_outputs('ranked_words');
