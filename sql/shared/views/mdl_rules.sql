SELECT position, notation, optional
FROM _store.mdl_rules
ORDER BY position
