-- Stored characters as consonants and vowels: "lar" is "CVC".
CREATE OR REPLACE MACRO _store.shape(codes) AS
regexp_replace(_store.skeleton(codes), '[^V]', 'C', 'g');
