-- A head keeps its features to itself if it has a rival in some tag, or lies within another head.
-- So the PL of NOM(PL);ACC(SG) is not that of ACC(PL), but the PL of N;LOC(PL) is that of
-- N;GEN(PL).
WITH tags AS (
    SELECT name AS mapping FROM _store.mappings SEMI JOIN _store.lexemes USING (mapping_id)
),

heads AS (
    SELECT head, depth, count(DISTINCT head) OVER (PARTITION BY mapping, depth) AS rivals
    FROM _store.tag_tokens('tags')
    WHERE depth > 0
)

SELECT DISTINCT unnest(head) AS head FROM heads WHERE depth > 1 OR rivals > 1 ORDER BY 1
