SELECT rule_id, mapping_id, impugned_by, hits AS residue_hits, scope AS residue_scope, upper_limit
FROM _store.impugnments
ORDER BY rule_id
