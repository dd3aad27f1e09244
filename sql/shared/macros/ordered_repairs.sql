-- Gives each mapping's repairs as one list, in the order in which they apply. The list
-- [[sd, st], [td, təd]] mends "mɪsd" and "wɑntd".
CREATE OR REPLACE MACRO _store.ordered_repairs() AS TABLE
SELECT mapping_id, list([source, target] ORDER BY repair_id) AS repairs
FROM _store.repairs
GROUP BY mapping_id;
