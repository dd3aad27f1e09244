-- Format 6.
--
-- The exact metric gives a word list fractions of a bit. Formats 4 and 5 widened these columns only
-- in the files that needed it, where this changes nothing. The view mdl_parses still shows the
-- paper's bits as integers.
ALTER TABLE _store.mdl_parses ALTER bits TYPE DOUBLE;

ALTER TABLE _store.mdl_bits ALTER lexicon_bits TYPE DOUBLE;
ALTER TABLE _store.mdl_bits ALTER rule_bits TYPE DOUBLE;
ALTER TABLE _store.mdl_bits ALTER data_bits TYPE DOUBLE;
