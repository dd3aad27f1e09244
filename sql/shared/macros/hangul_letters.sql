-- Writes each Hangul syllable as its two or three jamo, by the arithmetic of the Unicode Standard,
-- section 3.12. DuckDB can compose them again, but has no function that decomposes.
CREATE OR REPLACE MACRO _store.hangul_letters(typed) AS
array_to_string(list_transform(
    string_split(typed, ''),
    lambda c: CASE
        WHEN c BETWEEN '가' AND '힣' THEN concat(
            chr(4352 + (unicode(c) - 44032) // 588),
            chr(4449 + (unicode(c) - 44032) % 588 // 28),
            chr(4519 + nullif((unicode(c) - 44032) % 28, 0))
        )
        ELSE c
    END
), '');
