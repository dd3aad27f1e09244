-- What each pair has in each slot, with the cut on that side. A side's slots are numbered from the
-- stem outwards, without those that are always empty.
WITH filled AS (
    SELECT request_id, unnest(morphs, recursive := true) FROM segmentations
),

slots AS (
    SELECT side, feature, row_number() OVER (PARTITION BY side ORDER BY min(rank)) AS position
    FROM filled
    WHERE feature <> ''
    GROUP BY side, feature
    UNION ALL
    -- The stem's slot, which holds what replaces a cut, has no feature and position 0.
    SELECT unnest(['prefix', 'suffix']), '', 0
),

tags AS (
    SELECT request_id, start_cut, end_cut, unnest(features || ['']) AS feature
    FROM training_words
    INNER JOIN segmentations USING (request_id)
)

SELECT
    request_id, side, position, feature,
    coalesce(morph, '') AS morph,
    CASE side WHEN 'prefix' THEN start_cut ELSE end_cut END AS cut
FROM tags
INNER JOIN slots USING (feature)
LEFT JOIN filled USING (request_id, side, feature)
