-- Numbers the rules. A rule is a frame with a class on each side and a condition on attributes,
-- such as ɪ → ʌ / X [-voice] l _ ŋ ⋉ from "cling" and "fling".
WITH generalized AS (
    SELECT DISTINCT
        generalizations.frame_id,
        coalesce(lefts.class_id, _store.no_class()) AS left_class,
        coalesce(rights.class_id, _store.no_class()) AS right_class,
        conditions.condition_id
    FROM generalizations
    INNER JOIN _store.conditions AS conditions ON generalizations.attributes = conditions.traits
    LEFT JOIN _store.classes AS lefts ON generalizations.left_traits = lefts.traits
    LEFT JOIN _store.classes AS rights ON generalizations.right_traits = rights.traits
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
-- An infix needs some context, so ɪ → ʌ / X _ X is no rule.
WHERE position <> 'infix'
    OR left_literals || right_literals <> ''
    OR left_class <> _store.no_class()
    OR right_class <> _store.no_class()
    OR condition_id <> _store.no_condition()
