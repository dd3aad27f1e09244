-- The stored forms that an output may have had. Unless spaces divide it, that is every way to put
-- it together from segments: "kats" may be k a t s or k a ts, and "matá" may end in a and U+0301.
-- `given` names a table or CTE like `requests`.
CREATE OR REPLACE MACRO _store.divisions(given) AS TABLE
WITH RECURSIVE own AS (SELECT s.symbol, s.code FROM _store.segments AS s WHERE NOT s.in_reserve),

pieces AS (
    SELECT list({'text': p.text, 'codes': p.codes}) AS pieces
    FROM (
        SELECT own.symbol AS text, own.code AS codes FROM own
        UNION ALL
        SELECT nfc_normalize(letter.symbol || mark.symbol), letter.code || mark.code
        FROM own AS letter, own AS mark
        WHERE _store.may_compose(mark.symbol)
            AND nfc_normalize(letter.symbol || mark.symbol) <> letter.symbol || mark.symbol
    ) AS p
),

undivided AS (
    SELECT g.*, array_to_string(g.symbols, '') AS joined
    FROM query_table(given) AS g, _store.transcription AS t
    WHERE NOT (t.spaced AND contains(g.typed, ' '))
),

growing AS (
    SELECT
        u.mapping_id, '<' AS done, u.joined AS rest,
        list_distinct(
            list_filter(pieces.pieces, lambda piece: contains(u.joined, piece['text']))
            || list_transform(u.symbols, lambda s, nth: {'text': s, 'codes': u.form[nth + 1]})
        ) AS pieces
    FROM undivided AS u, pieces
    UNION ALL
    SELECT
        g.mapping_id, g.done || g.piece['codes'],
        substring(g.rest, length(g.piece['text']) + 1), g.pieces
    FROM (
        SELECT
            growing.*,
            unnest(list_filter(
                growing.pieces, lambda piece: starts_with(growing.rest, piece['text'])
            )) AS piece
        FROM growing
    ) AS g
)

SELECT g.mapping_id, g.form FROM query_table(given) AS g
UNION
SELECT g.mapping_id, g.done || '>' FROM growing AS g WHERE g.rest = '';
