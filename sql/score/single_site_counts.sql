-- Hits and scope among lexemes with one site in the rule's cell. These add up: by pair of
-- neighbours, then by left class, then by right class.
WITH by_pair AS (
    SELECT
        cell_id, left_neighbour, right_neighbour,
        count(*) FILTER (is_good) AS hits,
        count(*) AS scope
    FROM sites
    ANTI JOIN repeaters USING (cell_id, lexeme_id)
    GROUP BY cell_id, left_neighbour, right_neighbour
),

by_left_class AS (
    SELECT cell_id, left_class, right_neighbour, sum(hits) AS hits, sum(scope) AS scope
    FROM by_pair
    INNER JOIN _store.neighbours AS lefts ON by_pair.left_neighbour = lefts.neighbour
    INNER JOIN (SELECT DISTINCT cell_id, left_class FROM _store.rules) USING (cell_id)
    WHERE get_bit(lefts.classes, left_class) = 1
    GROUP BY cell_id, left_class, right_neighbour
)

SELECT rules.rule_id, sum(hits) AS hits, sum(scope) AS scope
FROM by_left_class
INNER JOIN _store.neighbours AS rights ON by_left_class.right_neighbour = rights.neighbour
INNER JOIN _store.rules AS rules USING (cell_id, left_class)
WHERE get_bit(rights.classes, rules.right_class) = 1
GROUP BY rules.rule_id
