-- The vowels of stored characters: "kitab" has "ia".
CREATE OR REPLACE MACRO _store.melody(codes) AS
regexp_replace(codes, '[^' || _store.vowels() || ']', '', 'g');
