-- Replaces each segment of Hangul by its letters: 간 gives three jamo, by the arithmetic of
-- Unicode's decomposition. DuckDB can compose them again, but has no function that decomposes.
-- An old letter or a tone mark after a syllable becomes a segment too.
CREATE OR REPLACE MACRO _store.hangul_letters(symbols) AS
flatten(list_transform(
    flatten(list_transform(
        symbols,
        lambda s: CASE
            WHEN regexp_matches(s, '^[가-힣\x{1100}-\x{11FF}]') THEN string_split(s, '')
            ELSE [s]
        END
    )),
    lambda c: CASE
        WHEN c BETWEEN '가' AND '힣' THEN string_split(concat(
            chr(4352 + (unicode(c) - 44032) // 588),
            chr(4449 + (unicode(c) - 44032) % 588 // 28),
            chr(4519 + nullif((unicode(c) - 44032) % 28, 0))
        ), '')
        ELSE [c]
    END
));
