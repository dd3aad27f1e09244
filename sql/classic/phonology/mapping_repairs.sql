-- The join tells the ordering of steps what the macro reads.
SELECT mapping_id, repairs
FROM _store.ordered_repairs()
SEMI JOIN _store.repairs USING (mapping_id)
