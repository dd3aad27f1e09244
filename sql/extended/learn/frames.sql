SELECT DISTINCT
    frame_id, mapping_id, change_id, tier, literals AS left_literals, '' AS right_literals
FROM seed_rules
INNER JOIN _store.changes USING (change_id)
ORDER BY frame_id
