-- Replaces each segment that is a Hangul syllable by its two or three jamo, with the arithmetic of
-- Unicode's decomposition. DuckDB can compose them again, but has no function that decomposes.
CREATE OR REPLACE MACRO _store.hangul_letters(symbols) AS
flatten(list_transform(
    symbols,
    lambda c: CASE
        WHEN c BETWEEN '가' AND '힣' THEN string_split(concat(
            chr(4352 + (unicode(c) - 44032) // 588),
            chr(4449 + (unicode(c) - 44032) % 588 // 28),
            chr(4519 + nullif((unicode(c) - 44032) % 28, 0))
        ), '')
        ELSE [c]
    END
));
