-- For a tag and some attributes: the features that get slots, the conditions that hold, and the
-- inverse temperature, which is stored as `sharpness`.
WITH asked AS (
    SELECT *, 1 AS request_id
    FROM _store.requests(
        [''], [$mapping_id::INTEGER], [$attributes::VARCHAR[]], [$name::VARCHAR], false
    )
)

SELECT features, list_transform(conditions, lambda c: c['condition']) AS conditions, sharpness
FROM _store.calibrated_words('asked')
