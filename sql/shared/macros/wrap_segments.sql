-- Gives each segment its own delimiters, so that a text search finds whole segments only.
-- White space is normalised before this, so no segment holds a tab or a line feed.
CREATE OR REPLACE MACRO _store.wrap_segments(symbols) AS
coalesce(array_to_string(list_transform(symbols, lambda s: chr(9) || s || chr(10)), ''), '');
