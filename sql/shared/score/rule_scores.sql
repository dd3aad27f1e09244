-- Gives each rule its reliability, its confidence and the score that was asked for. A rule that
-- is right for "cling" and "fling" and wrong for "bring" has a reliability of 2/3. Impugnment
-- lowers the two scores that rest on confidence, and leaves the others alone.
WITH measures AS (
    SELECT
        rules.rule_id, rules.mapping_id, confidences.hits, confidences.scope,
        hit_frequency, reliability, confidence,
        least(confidence, impugnments.upper_limit) AS impugned_confidence,
        length(trim(left_literals || right_literals, '<>')) AS context_segments
    FROM _store.rules AS rules
    INNER JOIN _store.frames USING (frame_id)
    INNER JOIN _store.rule_counts USING (rule_id)
    INNER JOIN confidences USING (rule_id)
    LEFT JOIN _store.impugnments AS impugnments USING (rule_id)
)

SELECT
    rule_id,
    mapping_id,
    reliability,
    confidence,
    CASE $score
        WHEN 'confidence' THEN impugned_confidence
        WHEN 'reliability' THEN reliability
        WHEN 'discounted' THEN coalesce(hits / nullif(scope + $beta, 0), 0)
        WHEN 'type-frequency' THEN hits
        WHEN 'token-frequency' THEN hit_frequency
        WHEN 'length-weighted' THEN impugned_confidence * pow(1.2, context_segments)
    END AS score
FROM measures
ORDER BY rule_id
