SELECT
    m.mapping_id,
    m.name AS mapping,
    (SELECT count(*) FROM _store.lexemes AS l WHERE l.mapping_id = m.mapping_id) AS lexemes,
    (SELECT count(*) FROM _store.rules AS r WHERE r.mapping_id = m.mapping_id) AS rules,
    (SELECT count(*) FROM _store.kept_rules AS k WHERE k.mapping_id = m.mapping_id) AS kept_rules,
    (
        SELECT nullif(group_id, g.mapping_id)
        FROM _store.mapping_groups AS g
        WHERE g.mapping_id = m.mapping_id
    ) AS backs_off_to
FROM _store.mappings AS m
ORDER BY m.mapping_id
