-- Hits and scope among lexemes with several sites in the rule's cell. Each must count once,
-- so they are bitmaps, OR-ed by pair of neighbours, then by left class, then by right class.
WITH by_pair AS (
    SELECT
        cell_id, block, left_neighbour, right_neighbour,
        bit_or(CASE WHEN is_good THEN flag ELSE 0::UBIGINT END) AS good,
        bit_or(CASE WHEN is_good THEN 0::UBIGINT ELSE flag END) AS bad
    FROM sites
    INNER JOIN repeaters USING (cell_id, lexeme_id)
    WHERE NOT is_tangled
    GROUP BY cell_id, block, left_neighbour, right_neighbour
),

by_left_class AS (
    SELECT cell_id, block, left_class, right_neighbour, bit_or(good) AS good, bit_or(bad) AS bad
    FROM by_pair
    INNER JOIN _store.neighbours AS lefts ON by_pair.left_neighbour = lefts.neighbour
    INNER JOIN (SELECT DISTINCT cell_id, left_class FROM _store.rules) USING (cell_id)
    WHERE get_bit(lefts.classes, left_class) = 1
    GROUP BY cell_id, block, left_class, right_neighbour
),

right_members AS (
    SELECT rules.rule_id, cell_id, rules.left_class, right_neighbour
    FROM (SELECT DISTINCT cell_id, right_neighbour FROM by_pair)
    INNER JOIN _store.neighbours AS rights ON right_neighbour = rights.neighbour
    INNER JOIN _store.rules AS rules USING (cell_id)
    WHERE get_bit(rights.classes, rules.right_class) = 1
),

by_rule AS (
    SELECT rule_id, bit_or(good) AS good, bit_or(bad) AS bad
    FROM by_left_class
    INNER JOIN right_members USING (cell_id, left_class, right_neighbour)
    GROUP BY rule_id, block
)

SELECT
    rule_id,
    sum(bit_count(good & ~bad)) AS hits,
    sum(bit_count(good | bad)) AS scope
FROM by_rule
GROUP BY rule_id
