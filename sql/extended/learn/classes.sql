-- Lists the classes that a rule can require: no class at all, and then each class of one feature
-- value, such as [+voice] for the d of "Hand". Where classes overlap, the weights of their rules
-- add up.
WITH listed AS (
    SELECT single_traits(list(traits::VARCHAR)) AS traits
    FROM _store.segments
    INNER JOIN _store.neighbours ON _store.neighbour_of(code, false) = neighbour
    -- Not in_lexicon, which in a fold of crossval covers the held-out words too.
    WHERE code IN (
        SELECT unnest(string_split(input || output, ''))
        FROM _store.lexemes
        WHERE weight IS DISTINCT FROM 0
    )
)

SELECT
    generate_subscripts(traits, 1) - 1 AS class_id,
    unnest(traits) AS traits,
    unnest(describe_classes(traits), max_depth := 2)
FROM listed
