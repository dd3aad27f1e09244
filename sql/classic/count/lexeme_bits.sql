-- Gives a bit to each lexeme that a frame counts in bitmaps. A bitmap is kept in blocks of 64 bits,
-- one integer a row. If "tata" is the frame's 67th such lexeme, its `flag` is the third bit of
-- block 1.
--
-- The bitmaps are built for each right neighbour, and there are far fewer if lexemes with the same
-- ones share a block. But impugnment compares the bitmaps of all a change's frames, which then share
-- one numbering, in the order of the lexicon.
WITH rights AS (
    SELECT frame_id, lexeme_id, [min(on_right), max(on_right)] AS on_right
    FROM sites
    SEMI JOIN bitmap_lexemes USING (frame_id, lexeme_id)
    WHERE NOT $impugn
    GROUP BY frame_id, lexeme_id
),

placed AS (
    SELECT
        frame_id, change_id, lexeme_id, needs_rewriting,
        dense_rank() OVER (
            PARTITION BY change_id, CASE WHEN NOT $impugn THEN frame_id END
            ORDER BY on_right, lexeme_id
        ) - 1 AS place
    FROM bitmap_lexemes
    INNER JOIN _store.frames USING (frame_id)
    LEFT JOIN rights USING (frame_id, lexeme_id)
)

SELECT
    frame_id, change_id, lexeme_id, needs_rewriting,
    (place // 64)::INTEGER AS block,
    1::UBIGINT << (place % 64)::UBIGINT AS flag
FROM placed
