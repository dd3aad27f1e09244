-- Gives each rule its reliability, its confidence and the score that was asked for. A rule that
-- is right for "Hand" and "Wand" and wrong for "Land" has a reliability of 2/3.
SELECT
    rule_id,
    mapping_id,
    reliability,
    confidence,
    CASE $score
        WHEN 'confidence' THEN confidence
        WHEN 'reliability' THEN reliability
        WHEN 'discounted' THEN coalesce(hits / nullif(scope + $beta, 0), 0)
    END AS score
FROM _store.rules
INNER JOIN confidences USING (rule_id)
ORDER BY rule_id
