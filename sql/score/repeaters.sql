-- The lexemes with several sites in a cell. Most are hits just when a rule matches their one
-- good site and no other, which bitmaps can count; each gets a bit in a block of its cell.
-- The rest are tangled, and are rewritten rule by rule.
WITH repeated AS (
    SELECT cell_id, lexeme_id, count(*) AS sites, count(*) FILTER (is_good) AS good_sites
    FROM sites
    GROUP BY cell_id, lexeme_id
    HAVING count(*) > 1
),

-- Rewriting k sites adds k times the change's weight to a form's, whatever each segment
-- weighs. With arbitrary weights that seldom holds by chance, and never fails when it should hold.
weighed_lexemes AS (
    SELECT lexeme_id, _store.weight(output) - _store.weight(input) AS gain
    FROM _store.lexemes
),

weighed_cells AS (
    SELECT cell_id, length(focus) > 1 AS may_overlap,
        _store.weight(replacement) - _store.weight(focus) AS gain
    FROM _store.cells
    INNER JOIN _store.changes USING (change_id)
),

sorted AS (
    SELECT
        cell_id,
        lexeme_id,
        CASE
            WHEN good_sites > 1 OR (good_sites = 1 AND cells.may_overlap) THEN true
            WHEN cells.gain = 0 THEN lexemes.gain = 0
            ELSE lexemes.gain % cells.gain = 0 AND lexemes.gain // cells.gain BETWEEN 2 AND sites
        END AS is_tangled,
        row_number() OVER (PARTITION BY cell_id ORDER BY lexeme_id) - 1 AS place
    FROM repeated
    INNER JOIN weighed_lexemes AS lexemes USING (lexeme_id)
    INNER JOIN weighed_cells AS cells USING (cell_id)
)

SELECT
    cell_id,
    lexeme_id,
    is_tangled,
    (place // 64)::INTEGER AS block,
    1::UBIGINT << (place % 64)::UBIGINT AS flag
FROM sorted
