-- Puts a tab before each segment and a line feed after it, so that a text search finds whole
-- segments only, and does not find t in "tʃ ɪ p". White space is normalized before this, so no
-- segment holds either character.
CREATE OR REPLACE MACRO _store.wrap_segments(symbols) AS
coalesce(array_to_string(list_transform(symbols, lambda s: chr(9) || s || chr(10)), ''), '');
