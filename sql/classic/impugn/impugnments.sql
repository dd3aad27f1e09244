-- Impugnment. A rule's residue is what is left of its scope without the words of a narrower rule
-- of the same change. The rule is impugned if even the upper limit of its reliability there is
-- below its confidence. ∅ → t after any consonant owes its hits to verbs like "miss". Without the
-- rule for voiceless consonants it is left with "burnt", and with many misses like "hummed".
--
-- The residue with the least limit is stored, and of equal ones that of the lowest rule_id.
-- `part_id` is the narrower rule.
WITH residues AS (
    SELECT rule_id, part_id, hits, scope FROM edge_residues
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
