-- Impugnment. A rule's residue is what is left of its scope without the words of a narrower rule
-- of the same change. The rule is impugned if even the upper limit of its reliability there is
-- below its confidence. ∅ → t after any consonant owes its hits to verbs like "miss". Without the
-- rule for voiceless consonants it is left with "burnt", and with many misses like "hummed".
--
-- The residue with the least limit is stored, and of equal ones that of the lowest rule_id.
-- `part_id` is the narrower rule.
WITH weakest AS (
    SELECT
        rule_id,
        unnest(min({
            'upper_limit': _store.reliability_limit(hits, scope, t),
            'part_id': part_id,
            'hits': hits,
            'scope': scope
        }))
    FROM residues
    INNER JOIN upper_quantiles USING (scope)
    GROUP BY rule_id
)

SELECT
    rule_id,
    whole.mapping_id,
    part_id AS impugned_by,
    upper_limit,
    coalesce(bitmap.hits, whole.hits - part.hits) AS hits,
    coalesce(bitmap.scope, whole.scope - part.scope) AS scope,
    CASE WHEN whole.weighted_scope IS NOT NULL THEN weakest.hits END AS weighted_hits,
    CASE WHEN whole.weighted_scope IS NOT NULL THEN weakest.scope END AS weighted_scope
FROM weakest
INNER JOIN confidences USING (rule_id)
INNER JOIN _store.rule_counts AS whole USING (rule_id)
LEFT JOIN _store.bitmap_residues AS bitmap USING (rule_id, part_id)
INNER JOIN (SELECT rule_id AS part_id, hits, scope FROM _store.rule_counts) AS part USING (part_id)
WHERE upper_limit < confidence
ORDER BY rule_id
