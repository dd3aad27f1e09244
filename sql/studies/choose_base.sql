-- Makes the mappings from the best base the ones that a word is tried in by default.
UPDATE _store.mappings
SET by_default = pairs.source = (SELECT base FROM bases WHERE rank = 1)
FROM _store.cell_pairs AS pairs
WHERE mappings.mapping_id = pairs.mapping_id
