-- Prepares words for the slots model. A trailing word such as Polish "się" is set aside, and what
-- the lexicon's tags never hold is ignored. An attribute counts as a property of the tag.
-- `requests` names a table with the columns `request_id`, `form`, `mapping` and `attribute_traits`.
CREATE OR REPLACE MACRO _store.tagged_words(requests) AS TABLE
WITH known AS (
    SELECT list(DISTINCT p.property) AS properties FROM _store.tag_properties AS p
),

-- Each value with the narrowest feature that allows it.
meanings AS (
    SELECT map(list(m.allowed), list(m.property)) AS by_value
    FROM (
        SELECT v.allowed, arg_min(v.property, (len(string_split(v.property, '/')), v.property))
            AS property
        FROM (
            SELECT p.property, unnest(string_split(p.property, '/')) AS allowed
            FROM _store.tag_properties AS p, _store.tag_reading AS r
            WHERE NOT r.is_literal
        ) AS v
        GROUP BY v.allowed
    ) AS m
),

tags AS (
    SELECT
        t.mapping,
        t.part_of_speech,
        _store.known_as(t.features, known.properties, meanings.by_value) AS features,
        _store.known_as(t.properties, known.properties, meanings.by_value) AS properties
    FROM _store.tag_features(requests) AS t, known, meanings
),

possible AS (
    SELECT p.part_of_speech, list(p.property) AS properties
    FROM _store.tag_properties AS p
    WHERE p.is_common
    GROUP BY p.part_of_speech
),

all_attributes AS (
    SELECT list({'pair': v.pair, 'traits': v.traits} ORDER BY v.pair) AS all_values
    FROM _store.attribute_values AS v
),

described AS (
    SELECT
        r.request_id,
        trim(r.form, '<>') AS whole,
        coalesce(tags.part_of_speech, '') AS part_of_speech,
        coalesce(tags.features, []) AS given_features,
        list_filter(coalesce(tags.properties, []), lambda p: list_contains(known.properties, p))
            AS known_properties,
        list_transform(
            list_filter(
                coalesce(all_attributes.all_values, []),
                lambda v: _store.holds(v['traits'], r.attribute_traits)
            ),
            lambda v: v['pair']
        ) AS pairs,
        coalesce(possible.properties, []) AS possible_properties
    FROM query_table(requests) AS r
    CROSS JOIN known
    CROSS JOIN all_attributes
    LEFT JOIN tags ON r.mapping = tags.mapping
    LEFT JOIN possible ON tags.part_of_speech = possible.part_of_speech
)

SELECT
    d.request_id,
    d.part_of_speech,
    coalesce(t.word, '') AS trailing_word,
    substring(d.whole, 1, length(d.whole) - length(coalesce(t.word, ''))) AS lemma,
    list_filter(d.given_features, lambda f: list_contains(d.known_properties, f)) AS features,
    list_filter(d.given_features, lambda f: NOT list_contains(d.known_properties, f))
        AS unknown_features,
    _store.tag_conditions(d.known_properties || d.pairs, d.possible_properties) AS conditions
FROM described AS d
LEFT JOIN _store.trailing_words AS t ON ends_with(d.whole, t.word) AND d.whole <> t.word;
