-- What each pair has in each slot, with the cut on that side. A side's slots are numbered from the
-- stem outwards, without those that are always empty.
WITH all_slots AS (
    SELECT request_id, start_cut, end_cut, unnest(morphs, recursive := true) FROM segmentations
),

slots AS (
    SELECT side, feature, row_number() OVER (PARTITION BY side ORDER BY min(rank)) - 1 AS position
    FROM all_slots
    GROUP BY side, feature
    HAVING feature = '' OR bool_or(morph <> '')
)

SELECT
    request_id, side, position, feature, morph,
    CASE side WHEN 'prefix' THEN start_cut ELSE end_cut END AS cut
FROM all_slots
INNER JOIN slots USING (side, feature)
