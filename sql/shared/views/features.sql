WITH pairs AS (
    SELECT
        segments.segment_id,
        segments.symbol,
        t.signed_features,
        unnest(t.feature_names) AS feature,
        unnest(segments.feature_values) AS number,
        generate_subscripts(t.feature_names, 1) AS place
    FROM _store.segments AS segments, _store.transcription AS t
    WHERE NOT segments.in_reserve
)

SELECT
    segment_id,
    symbol AS segment,
    feature,
    CASE
        -- Among signs, a feature with a value above 1 is a scale.
        WHEN NOT signed_features OR max(number) OVER (PARTITION BY place) > 1 THEN number::VARCHAR
        WHEN number = 1 THEN '+'
        ELSE '-'
    END AS value
FROM pairs
WHERE number IS NOT NULL
ORDER BY segment_id, place
