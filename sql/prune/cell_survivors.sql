-- The candidates that no other rule of their own cell dominates. The best score among wider
-- rules is found one side at a time, since a cell can hold too many rules to compare in pairs.
WITH right_classes AS (
    SELECT cell_id, right_class, wider_id
    FROM (SELECT DISTINCT cell_id, right_class FROM candidates)
    INNER JOIN wider_classes ON right_class = class_id
),

best_on_right AS (
    SELECT
        right_classes.cell_id,
        rivals.left_class,
        right_classes.right_class,
        max(rivals.score) AS wider_or_same,
        max(rivals.score) FILTER (rivals.right_class <> right_classes.right_class) AS wider
    FROM right_classes
    INNER JOIN candidates AS rivals
        ON right_classes.cell_id = rivals.cell_id AND right_classes.wider_id = rivals.right_class
    GROUP BY ALL
),

widened AS (
    SELECT candidates.*, unnest(classes.wider) AS wider_id
    FROM candidates
    INNER JOIN _store.classes AS classes ON candidates.left_class = classes.class_id
),

dominated AS (
    SELECT DISTINCT widened.rule_id
    FROM widened
    INNER JOIN best_on_right AS best
        ON widened.cell_id = best.cell_id
        AND widened.wider_id = best.left_class
        AND widened.right_class = best.right_class
    WHERE widened.score <= CASE
        WHEN best.left_class = widened.left_class THEN best.wider ELSE best.wider_or_same
    END
)

SELECT * FROM candidates ANTI JOIN dominated USING (rule_id)
