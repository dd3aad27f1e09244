-- Cleans typed text as the readers would, so that " s  ɪ ŋ" becomes "s ɪ ŋ". It drops zero-width
-- spaces and direction marks, normalizes to NFC, trims, and shortens white space to one space.
CREATE OR REPLACE MACRO _store.tidy(typed) AS
trim(regexp_replace(
    nfc_normalize(regexp_replace(
        typed,
        '[\x{200B}\x{200E}\x{200F}\x{202A}-\x{202E}\x{2060}\x{2066}-\x{2069}\x{61C}\x{FEFF}]',
        '',
        'g'
    )),
    '[\s\pZ\x0B\x85]+',
    ' ',
    'g'
));
