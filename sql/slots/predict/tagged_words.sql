-- Each word's lemma, with its tag's features and conditions. A trailing word such as Polish "się"
-- is set aside, and so is a feature that the lexicon lacks. An attribute counts as a property of
-- the tag. `requests` names a table with the columns `request_id`, `form`, `mapping` and
-- `attribute_traits`.
CREATE OR REPLACE MACRO _store.tagged_words(requests) AS TABLE
WITH known AS (
    SELECT list(DISTINCT p.property) AS properties FROM _store.tag_properties AS p
),

-- Each value with the narrowest feature that allows it, as ACC with {ACC/NOM}, unless two tie.
meanings AS (
    SELECT map(list(m.allowed), list(m.property)) AS by_value
    FROM (
        SELECT v.allowed, arg_min(v.property, v.width) AS property
        FROM (
            SELECT DISTINCT
                p.property,
                len(_store.values_of(p.property)) AS width,
                unnest(_store.values_of(p.property)) AS allowed
            FROM _store.tag_properties AS p, _store.tag_reading AS r
            WHERE NOT r.is_literal
        ) AS v
        GROUP BY v.allowed
        -- The two smallest widths must differ, if there are two.
        HAVING len(list_distinct(min(v.width, 2))) = least(count(*), 2)
    ) AS m
),

-- If the lexicon has only ACC, that stands in for {ACC/NOM}, which is still reported as unknown.
tags AS (
    SELECT
        t.mapping,
        t.part_of_speech,
        list_intersect(k.properties, list_transform(
            t.features, lambda f: _store.known_as(f, k.properties, m.by_value)
        )) AS features,
        list_intersect(k.properties, list_transform(
            t.properties, lambda p: _store.known_as(p, k.properties, m.by_value)
        )) AS properties,
        list_filter(t.features, lambda f: NOT list_contains(k.properties, f) AND NOT list_has_all(
            _store.values_of(m.by_value[_store.values_of(f)[1]]), _store.values_of(f)
        )) AS unknown_features
    FROM _store.tag_features(requests) AS t, known AS k, meanings AS m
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
        list_sort(coalesce(tags.features, [])) AS features,
        coalesce(tags.unknown_features, []) AS unknown_features,
        list_sort(coalesce(tags.properties, [])) AS known_properties,
        list_transform(
            list_filter(
                coalesce(all_attributes.all_values, []),
                lambda v: _store.holds(v['traits'], r.attribute_traits)
            ),
            lambda v: v['pair']
        ) AS pairs,
        coalesce(possible.properties, []) AS possible_properties
    FROM query_table(requests) AS r
    CROSS JOIN all_attributes
    LEFT JOIN tags ON r.mapping = tags.mapping
    LEFT JOIN possible ON tags.part_of_speech = possible.part_of_speech
)

SELECT
    d.request_id,
    d.part_of_speech,
    coalesce(t.word, '') AS trailing_word,
    substring(d.whole, 1, length(d.whole) - length(coalesce(t.word, ''))) AS lemma,
    d.features,
    d.unknown_features,
    _store.tag_conditions(d.known_properties || d.pairs, d.possible_properties) AS conditions
FROM described AS d
LEFT JOIN _store.trailing_words AS t ON ends_with(d.whole, t.word) AND d.whole <> t.word;
