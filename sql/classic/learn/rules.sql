-- The rules, numbered. An infix needs some context, so i → a / X _ X is no rule.
WITH generalized AS (
    SELECT DISTINCT
        closure.frame_id,
        coalesce(lefts.class_id, 0) AS left_class,
        coalesce(rights.class_id, 0) AS right_class,
        conditions.condition_id
    FROM closure
    INNER JOIN _store.conditions AS conditions ON closure.attributes = conditions.traits
    LEFT JOIN _store.classes AS lefts ON closure.left_traits = lefts.traits
    LEFT JOIN _store.classes AS rights ON closure.right_traits = rights.traits
)

SELECT
    row_number() OVER (ORDER BY frame_id, left_class, right_class, condition_id) AS rule_id,
    frames.mapping_id,
    frame_id,
    left_class,
    right_class,
    condition_id
FROM generalized
INNER JOIN _store.frames AS frames USING (frame_id)
INNER JOIN _store.changes AS changes USING (change_id)
WHERE position <> 'infix'
    OR left_literals || right_literals <> ''
    OR left_class + right_class + condition_id > 0
