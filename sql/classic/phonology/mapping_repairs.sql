-- Gives each mapping its repairs as one list, such as [[sd, st], [td, təd]] for "missed" and
-- "wanted". The join drops no row. It makes this step run after `repairs`, since the order of
-- steps is read from the tables that they name, and a macro hides its own.
SELECT mapping_id, repairs
FROM _store.ordered_repairs()
SEMI JOIN _store.repairs USING (mapping_id)
