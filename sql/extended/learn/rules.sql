-- Stores each rule as a frame, a class and a condition. A rule for "Hand" that requires the tag
-- N;FEM;PL belongs to that mapping, and one that requires no tag belongs to the largest mapping of
-- its group. A rule has at most one class, which is stored as its left_class.
SELECT
    rule_id,
    coalesce(conditions.mapping_id, changes.group_id) AS mapping_id,
    frame_id,
    class_id AS left_class,
    condition_id
FROM seed_rules
INNER JOIN _store.pattern_changes AS changes USING (change_id)
INNER JOIN _store.conditions AS conditions USING (condition_id)
ORDER BY rule_id
