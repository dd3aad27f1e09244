-- Confidence is the lower limit of a rule's reliability (Mikheev 1997), and 0 at scope 1.
WITH scopes AS (
    SELECT list(DISTINCT scope) AS scopes FROM _store.rule_counts
),

quantiles AS (
    SELECT unnest(scopes) AS scope, unnest(student_t(scopes, $alpha)) AS t FROM scopes
),

limits AS (
    SELECT
        *,
        (hits + 0.5::DOUBLE) / (scope + 1) AS p,
        hits / scope AS reliability,
        CASE WHEN scope = 1 THEN 0 ELSE p - t * sqrt(p * (1 - p) / scope) END AS confidence
    FROM _store.rule_counts
    INNER JOIN quantiles USING (scope)
)

SELECT
    rule_id,
    mapping_id,
    reliability,
    confidence,
    CASE $score
        WHEN 'confidence' THEN confidence
        WHEN 'reliability' THEN reliability
        WHEN 'discounted' THEN hits / (scope + $beta)
    END AS score
FROM limits
ORDER BY rule_id
