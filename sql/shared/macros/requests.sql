-- Makes a row for each typed word and each mapping to try it in, such as "Hund" in singular →
-- plural. For each word, `wanted_mappings` gives a mapping_id, or else `mapping_names` a name, in
-- any spelling. With neither, the word is tried in the default mappings. A name that the grammar
-- lacks gets a row with no mapping_id. `given_pairs` gives a list such as ['gender=m'], or NULL.
-- `are_outputs` has the words preprocessed as outputs. A caller that gives no names can turn off
-- `finds_names`, since just to plan their search takes a fifth of the time of a short prediction.
CREATE OR REPLACE MACRO _store.requests(
    typed_words, wanted_mappings, given_pairs, mapping_names, are_outputs, finds_names := true
) AS TABLE
WITH wanted AS (
    SELECT
        generate_subscripts(wanted_mappings, 1) AS _place,
        unnest(wanted_mappings) AS _mapping,
        unnest(given_pairs) AS _pairs,
        unnest(mapping_names::VARCHAR[]) AS _name
),

given_names AS (SELECT wanted._name AS mapping FROM wanted WHERE wanted._name IS NOT NULL),

found_names AS (FROM _store.named_mappings('given_names')),

no_names AS (SELECT NULL::VARCHAR AS name, NULL::INTEGER AS mapping_id),

-- A whole number may be given with or without its .0, unless the lexicon has both as labels.
spellings AS (
    SELECT arg_max(v.traits, s.spelling = v.pair) AS traits, s.spelling AS pair
    FROM _store.attribute_values AS v,
        unnest([
            v.pair,
            regexp_replace(v.pair, '(=[0-9]+)$', '\1.0'),
            regexp_replace(v.pair, '(=[0-9]+)\.0$', '\1')
        ]) AS s (spelling)
    GROUP BY s.spelling
),

described AS (
    SELECT
        wanted._place AS word_id,
        wanted._name,
        CASE
            WHEN wanted._name IS NULL THEN coalesce(wanted._mapping, _store.default_mappings())
            ELSE coalesce(wanted._mapping, min(named.mapping_id))
        END AS choice,
        bit_or(v.traits) AS attribute_traits
    FROM wanted
    LEFT JOIN query_table(CASE WHEN finds_names THEN 'found_names' ELSE 'no_names' END) AS named
        ON wanted._name = named.name
    LEFT JOIN spellings AS v ON list_contains(wanted._pairs, v.pair)
    GROUP BY wanted._place, wanted._mapping, wanted._name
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
    encoded.*, mappings.mapping_id, coalesce(mappings.name, described._name) AS mapping,
    coalesce(described._name, mappings.name) AS mapping_as_given,
    coalesce(described.attribute_traits, bare.traits) AS attribute_traits
FROM _store.encoded_words(typed_words, are_outputs) AS encoded
INNER JOIN described ON encoded.word_id = described.word_id
LEFT JOIN choices AS mappings ON described.choice = mappings.choice
INNER JOIN _store.neighbours AS bare ON bare.neighbour = _store.no_neighbour()
WHERE coalesce(mappings.name, described._name) IS NOT NULL;
