-- Makes a row for each typed word and each mapping to try it in, such as "Hund" in singular →
-- plural. For each word, `wanted_mappings` gives a mapping_id, or NULL for the default ones, and
-- `given_pairs` gives a list such as ['gender=m'], or NULL.
CREATE OR REPLACE MACRO _store.requests(typed_words, wanted_mappings, given_pairs) AS TABLE
WITH wanted AS (
    SELECT
        generate_subscripts(wanted_mappings, 1) AS _place,
        unnest(wanted_mappings) AS _mapping,
        unnest(given_pairs) AS _pairs
),

described AS (
    SELECT wanted._place AS word_id, wanted._mapping, bit_or(v.traits) AS attribute_traits
    FROM wanted
    LEFT JOIN _store.attribute_values AS v ON list_contains(wanted._pairs, v.pair)
    GROUP BY wanted._place, wanted._mapping
),

-- Listed so that the join is on equality: a grammar can have a great many mappings.
choices AS (
    SELECT m.mapping_id, m.name, m.mapping_id AS choice FROM _store.mappings AS m
    UNION ALL
    SELECT m.mapping_id, m.name, _store.default_mappings()
    FROM _store.mappings AS m
    WHERE m.by_default
)

SELECT
    encoded.*, mappings.mapping_id, mappings.name AS mapping,
    coalesce(described.attribute_traits, bare.traits) AS attribute_traits
FROM _store.encoded_words(typed_words, false) AS encoded
INNER JOIN described ON encoded.word_id = described.word_id
INNER JOIN choices AS mappings
    ON coalesce(described._mapping, _store.default_mappings()) = mappings.choice
INNER JOIN _store.neighbours AS bare ON bare.neighbour = _store.no_neighbour();
