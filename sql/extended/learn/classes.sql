-- Class 0, and the classes of one feature value. Their weights add up where they overlap.
WITH listed AS (
    SELECT single_traits(list(traits::VARCHAR)) AS traits
    FROM _store.segments
    INNER JOIN _store.neighbours ON 2 * unicode(code) = neighbour
    -- Not in_lexicon, which in a fold of crossval covers the held-out words too.
    WHERE code IN (SELECT unnest(string_split(input || output, '')) FROM _store.lexemes)
)

SELECT
    generate_subscripts(traits, 1) - 1 AS class_id,
    unnest(traits) AS traits,
    unnest(describe_classes(traits), max_depth := 2)
FROM listed
