-- Confidence is the lower limit of a rule's reliability (Mikheev 1997), and 0 at scope 1.
WITH scopes AS (
    SELECT list(DISTINCT scope) AS scopes FROM _store.rule_counts
),

quantiles AS (
    SELECT unnest(scopes) AS scope, unnest(student_t(scopes, $alpha)) AS t FROM scopes
)

SELECT
    rule_id,
    hits,
    scope,
    CASE WHEN scope = 1 THEN 0 ELSE _store.reliability_limit(hits, scope, -t) END AS confidence
FROM _store.rule_counts
INNER JOIN quantiles USING (scope)
