-- The names of the mappings that start from one cell of the paradigm.
SELECT name
FROM _store.mappings
INNER JOIN _store.cell_pairs USING (mapping_id)
WHERE source = ?
ORDER BY mapping_id
