-- What each repair mends and spoils. It applies anywhere in an output, so no rule can yield an
-- attested form that holds its sequence: ata → at spoils "batakna".
WITH spoiled AS (
    SELECT
        repair_id,
        count(*) AS spoils,
        arg_min(written_output, lexeme_id) AS example,
        arg_min(line, lexeme_id) AS line
    FROM _store.repairs
    INNER JOIN _store.lexemes USING (mapping_id)
    WHERE contains(output, source) AND weight IS DISTINCT FROM 0
    GROUP BY repair_id
)

SELECT notation, name AS mapping, support AS mends, coalesce(spoils, 0) AS spoils, example, line
FROM phonological_rules
INNER JOIN _store.mappings USING (mapping_id)
LEFT JOIN spoiled USING (repair_id)
ORDER BY repair_id
