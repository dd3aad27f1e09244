-- Stored characters with V for each vowel, so that "lar" and "ler" are both "lVr".
CREATE OR REPLACE MACRO _store.skeleton(codes) AS
regexp_replace(codes, '[' || _store.vowels() || ']', 'V', 'g');
