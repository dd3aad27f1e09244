-- Gives each rule its reliability, its confidence and the score that was asked for. A rule that
-- is right for "Hand" and "Wand" and wrong for "Land" has a reliability of 2/3.
SELECT
    rule_id,
    mapping_id,
    counts.hits / counts.scope AS reliability,
    confidence,
    CASE $score
        WHEN 'confidence' THEN confidence
        WHEN 'reliability' THEN counts.hits / counts.scope
        WHEN 'discounted' THEN counts.hits / (counts.scope + $beta)
    END AS score
FROM _store.rule_counts AS counts
INNER JOIN confidences USING (rule_id)
ORDER BY rule_id
