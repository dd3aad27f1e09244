-- A head is what stands before a parenthesis, as NOM in NOM(PL). These heads are part of the names
-- of their features, because some tag has them beside another head or inside one. So the PL of
-- NOM(PL);ACC(SG) is not that of ACC(PL), but the PL of N;LOC(PL) is that of N;GEN(PL).
WITH tags AS (
    SELECT name AS mapping FROM _store.mappings SEMI JOIN _store.lexemes USING (mapping_id)
),

heads AS (
    SELECT head, depth, count(DISTINCT head) OVER (PARTITION BY mapping, depth) AS rivals
    FROM _store.tag_tokens('tags')
    WHERE depth > 0
)

SELECT DISTINCT unnest(head) AS head FROM heads WHERE depth > 1 OR rivals > 1 ORDER BY 1
