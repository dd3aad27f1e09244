-- Gives each lexeme a bit, so that a set of a mapping's lexemes is a bitmap. A bitmap is kept in
-- blocks of 64 bits, one integer a row. If "cling" is the 67th lexeme, its `flag` is the third
-- bit of block 1.
SELECT
    lexeme_id,
    mapping_id,
    _store.exact(frequency * coalesce(weight, 1)) AS frequency,
    _store.exact(weight) AS weight,
    (place // 64)::INTEGER AS block,
    1::UBIGINT << (place % 64)::UBIGINT AS flag
FROM (
    SELECT *, row_number() OVER (PARTITION BY mapping_id ORDER BY lexeme_id) - 1 AS place
    FROM _store.lexemes
)
