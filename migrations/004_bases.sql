-- The entropy of a lexeme's change, given those that could apply to its input. It stays NULL in an
-- earlier file until `rescore` measures the pairs again.
ALTER TABLE _store.pair_metrics ADD COLUMN entropy DOUBLE;
