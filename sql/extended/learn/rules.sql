-- A rule belongs to the mapping that it requires, or else to the largest of its pool.
SELECT
    rule_id,
    coalesce(conditions.mapping_id, changes.mapping_id) AS mapping_id,
    frame_id,
    class_id AS left_class,
    0 AS right_class,
    condition_id
FROM seed_rules
INNER JOIN _store.changes AS changes USING (change_id)
INNER JOIN _store.conditions AS conditions USING (condition_id)
ORDER BY rule_id
