SELECT
    rule_id, mapping_id, impugned_by, hits AS residue_hits, scope AS residue_scope, upper_limit,
    weighted_hits, weighted_scope
FROM _store.impugnments
ORDER BY rule_id
