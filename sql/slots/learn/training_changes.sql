-- Each change inside a pair's stem, with the environments that license it: see `site_licences`.
WITH changes AS (
    SELECT request_id, unnest(changes, recursive := true) FROM segmentations
)

SELECT
    changes.*,
    _store.site_licences(substring(lemma, 1, start), substring(lemma, start + length(focus) + 1))
        AS licences
FROM changes
INNER JOIN training_words USING (request_id)
