-- A row for each typed word and each mapping to try it in. `wanted_mappings` gives each
-- word's mapping_id, or NULL for all.
CREATE OR REPLACE MACRO _store.requests(typed_words, wanted_mappings) AS TABLE
SELECT encoded.*, mappings.mapping_id, mappings.name AS mapping
FROM _store.encoded_words(typed_words, false) AS encoded
INNER JOIN (
    SELECT unnest(wanted_mappings) AS mapping_id, generate_subscripts(wanted_mappings, 1) AS word_id
) AS wanted ON encoded.word_id = wanted.word_id
INNER JOIN _store.mappings AS mappings ON coalesce(wanted.mapping_id = mappings.mapping_id, true);
