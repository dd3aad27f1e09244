-- Format 3.
--
-- A lexeme's weight is what it counts for in a score, such as 0.8 for the commoner of two
-- variants. All these columns are NULL in a grammar that was built without --weight-column.
ALTER TABLE _store.lexemes ADD COLUMN weight DOUBLE;

ALTER TABLE _store.rule_counts ADD COLUMN weighted_hits DOUBLE;
ALTER TABLE _store.rule_counts ADD COLUMN weighted_scope DOUBLE;

ALTER TABLE _store.bitmap_residues ADD COLUMN weighted_hits DOUBLE;
ALTER TABLE _store.bitmap_residues ADD COLUMN weighted_scope DOUBLE;

ALTER TABLE _store.impugnments ADD COLUMN weighted_hits DOUBLE;
ALTER TABLE _store.impugnments ADD COLUMN weighted_scope DOUBLE;
