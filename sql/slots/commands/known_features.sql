-- Each tag's known and unknown features, and whether the lexicon has it.
WITH asked AS (
    SELECT *, word_id AS request_id
    FROM _store.requests(
        list_transform($1::VARCHAR[], lambda tag: ''),
        list_transform($1::VARCHAR[], lambda tag: NULL::INTEGER),
        NULL::VARCHAR[][],
        $1::VARCHAR[],
        false
    )
)

SELECT mapping_as_given, features, unknown_features, is_seen
FROM asked
INNER JOIN _store.calibrated_words('asked') USING (request_id)
