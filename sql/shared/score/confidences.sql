-- Gives each rule its confidence, which is the lower limit of its reliability (Mikheev 1997), and
-- 0 up to scope 1. A rule that is right for "cling" and four more verbs, and wrong for none, has a
-- reliability of 1 but a confidence of 0.825 at alpha 0.75.
--
-- Every score goes by the `hits` and `scope` of this step. They are summed weights if the lexemes
-- have weights, so "dreamt" at 0.3 and "dreamed" at 0.7 make a scope of 1.
WITH counts AS (
    SELECT
        rule_id,
        coalesce(weighted_hits, hits) AS hits,
        coalesce(weighted_scope, scope) AS scope
    FROM _store.rule_counts
),

scopes AS (
    SELECT list(DISTINCT scope) AS scopes FROM counts
),

quantiles AS (
    SELECT unnest(scopes) AS scope, unnest(student_t(scopes, $alpha)) AS t FROM scopes
)

SELECT
    rule_id,
    hits,
    scope,
    CASE WHEN scope = 0 THEN 0 ELSE hits / scope END AS reliability,
    CASE WHEN scope <= 1 THEN 0 ELSE _store.reliability_limit(hits, scope, -t) END AS confidence
FROM counts
INNER JOIN quantiles USING (scope)
