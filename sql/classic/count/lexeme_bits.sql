-- Each lexeme's bit in the word bitmaps of its mapping, which come in blocks of 64.
SELECT
    lexeme_id,
    mapping_id,
    _store.exact(frequency) AS frequency,
    (place // 64)::INTEGER AS block,
    1::UBIGINT << (place % 64)::UBIGINT AS flag
FROM (
    SELECT *, row_number() OVER (PARTITION BY mapping_id ORDER BY lexeme_id) - 1 AS place
    FROM _store.lexemes
)
