-- Gives a bit to each lexeme that a frame counts in bitmaps. A bitmap is kept in blocks of 64 bits,
-- one integer a row. If "tata" is the frame's 67th such lexeme, its `flag` is the third bit of
-- block 1. Impugnment compares the bitmaps of all a change's frames, which then share one numbering.
SELECT
    frame_id, change_id, lexeme_id, needs_rewriting,
    (place // 64)::INTEGER AS block,
    1::UBIGINT << (place % 64)::UBIGINT AS flag
FROM (
    SELECT
        *,
        dense_rank() OVER (
            PARTITION BY change_id, CASE WHEN NOT $impugn THEN frame_id END ORDER BY lexeme_id
        ) - 1 AS place
    FROM bitmap_lexemes
    INNER JOIN _store.frames USING (frame_id)
)
