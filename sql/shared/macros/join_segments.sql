-- Joins segments as the lexicon writes them: [s, ɪ, ŋ] gives "s ɪ ŋ" or "sɪŋ". The result is in
-- NFC like every form that is read, so a mark that is a segment may join its letter, as a and
-- U+0301 make á, or move before another mark.
CREATE OR REPLACE MACRO _store.join_segments(symbols, spaced) AS
nfc_normalize(coalesce(
    CASE WHEN spaced THEN array_to_string(symbols, ' ') ELSE array_to_string(symbols, '') END, ''
));
