-- Each tag's known and unknown features, and whether the lexicon has it.
WITH asked AS (
    SELECT
        unnest($1::VARCHAR[]) AS mapping,
        generate_subscripts($1::VARCHAR[], 1) AS request_id,
        '<>' AS form,
        traits AS attribute_traits
    FROM _store.neighbours
    WHERE neighbour = _store.no_neighbour()
)

SELECT mapping, features, unknown_features, is_seen
FROM asked
INNER JOIN _store.calibrated_words('asked') USING (request_id)
