-- The character nearest to the stem: the first of a suffix, and the last of a prefix.
CREATE OR REPLACE MACRO _store.innermost(codes, side) AS
CASE side WHEN 'suffix' THEN left(codes, 1) ELSE right(codes, 1) END;
