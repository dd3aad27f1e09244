-- Segments as the lexicon writes them.
CREATE OR REPLACE MACRO _store.join_segments(symbols, spaced) AS
coalesce(
    CASE WHEN spaced THEN array_to_string(symbols, ' ') ELSE array_to_string(symbols, '') END, ''
);
