-- Typed text as the readers would leave it: no zero-width spaces or direction marks, NFC,
-- trimmed, and one space for each run of white space.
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
