-- Gathers the residues that may impugn a rule. Their `hits` and `scope` are summed weights if the
-- lexemes have weights.
SELECT rule_id, part_id, hits, scope FROM edge_residues

UNION ALL

SELECT rule_id, part_id, coalesce(weighted_hits, hits), coalesce(weighted_scope, scope)
FROM _store.bitmap_residues
