-- The survivors of each cell that no survivor of an ancestor cell dominates.
WITH lifted AS (
    SELECT
        survivors.rule_id,
        survivors.score,
        ancestors.ancestor_id,
        coalesce(ancestors.left_class, survivors.left_class) AS left_class,
        coalesce(ancestors.right_class, survivors.right_class) AS right_class
    FROM cell_survivors AS survivors
    INNER JOIN cell_ancestors AS ancestors USING (cell_id)
),

widened AS (
    SELECT lifted.*, unnest(classes.wider) AS wider_id
    FROM lifted
    INNER JOIN _store.classes AS classes ON lifted.left_class = classes.class_id
),

rivalries AS (
    SELECT widened.rule_id, widened.right_class AS class_id, rivals.right_class AS wider_id
    FROM widened
    INNER JOIN cell_survivors AS rivals
        ON widened.ancestor_id = rivals.cell_id AND widened.wider_id = rivals.left_class
    WHERE rivals.score >= widened.score
),

dominated AS (
    SELECT DISTINCT rule_id FROM rivalries SEMI JOIN wider_classes USING (class_id, wider_id)
)

SELECT
    rule_id, scores.mapping_id, cell_id, left_class, right_class, hits, scope, scores.score,
    row_number() OVER (ORDER BY scores.score DESC, scope DESC, rule_id) AS precedence
FROM cell_survivors
ANTI JOIN dominated USING (rule_id)
INNER JOIN _store.rule_counts USING (rule_id)
INNER JOIN _store.rule_scores AS scores USING (rule_id)
ORDER BY rule_id
