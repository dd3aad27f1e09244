-- The position of a word's first segment in its stored form, which begins with a boundary.
-- In "<klɪŋ>" the k is at position 2.
CREATE OR REPLACE MACRO _store.first_site() AS 2;
