-- A word as text in which each segment takes `width` characters, so that a site can be found by
-- counting. The filling is line feeds, which no segment holds. With a width of 3, "tʃ ɪ p" keeps
-- "tʃ " as it is, and gets one after "ɪ " and one after "p ".
CREATE OR REPLACE MACRO _store.pad_segments(symbols, width, spaced) AS
concat(array_to_string(
    list_transform(
        symbols,
        lambda symbol: rpad(CASE WHEN spaced THEN symbol || ' ' ELSE symbol END, width, chr(10))
    ),
    ''
));
