-- The n characters nearest to the word's edge: the last of a suffix, and the first of a prefix.
CREATE OR REPLACE MACRO _store.outermost(codes, side, n) AS
CASE side WHEN 'suffix' THEN right(codes, n) ELSE left(codes, n) END;
