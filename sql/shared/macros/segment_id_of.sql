-- The segment_id of a stored character, which is also its place in the alphabet. If a is the
-- first segment, it is stored as Ā, code point 256, and this gives 1.
CREATE OR REPLACE MACRO _store.segment_id_of(code) AS
unicode(code) - 255;
