-- Splits a typed word into segments. If tʃ is a segment, "tʃɪp" and "tʃ ɪ p" both give [tʃ, ɪ, p].
-- Spaces divide the word if the lexicon is spaced, and also if the lexicon has no spaces at all
-- and each piece is one segment.
CREATE OR REPLACE MACRO _store.split_word(typed, spaced, alphabet) AS
CASE
    WHEN spaced AND contains(typed, ' ') THEN _store.spaced_symbols(typed, alphabet)
    WHEN contains(typed, ' ')
        AND NOT list_contains(alphabet, ' ')
        AND len(regexp_extract_all(typed, _store.segment_pattern()))
            = 2 * len(string_split(typed, ' ')) - 1
        THEN string_split(typed, ' ')
    ELSE regexp_extract_all(typed, _store.segment_pattern())
END;
