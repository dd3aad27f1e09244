-- A rule is impugned where, outside the words of a narrower rule, even the upper limit of its
-- reliability is below its confidence. Of equal limits, the lowest rule_id is named.
WITH residues AS (
    SELECT rule_id, part_id, hits, scope FROM anchored_residues
    UNION ALL
    SELECT rule_id, part_id, hits, scope FROM _store.bitmap_residues
),

weakest AS (
    SELECT
        rule_id,
        min({
            'upper_limit': _store.reliability_limit(hits, scope, t),
            'impugned_by': part_id,
            'hits': hits,
            'scope': scope
        }) AS residue
    FROM residues
    INNER JOIN upper_quantiles USING (scope)
    GROUP BY rule_id
)

SELECT rule_id, rules.mapping_id, unnest(residue)
FROM weakest
INNER JOIN confidences USING (rule_id)
INNER JOIN _store.rules AS rules USING (rule_id)
WHERE residue['upper_limit'] < confidence
ORDER BY rule_id
