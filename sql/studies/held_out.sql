-- The inputs that each run is tested on. Outside a cross-validation the table is there, and empty.
SELECT DISTINCT mapping_id, input, attributes FROM tested
