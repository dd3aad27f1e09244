-- Gives each rule its confidence, which is the lower limit of its reliability (Mikheev 1997), and
-- 0 at scope 1. A rule that is right for "cling" and four more verbs, and wrong for none, has a
-- reliability of 1 but a confidence of 0.825 at alpha 0.75.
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
