-- Each rule's hits and scope among the bitmapped lexemes that are not tangled. A lexeme must
-- count once, so bitmaps are OR-ed: by pair of neighbours, then by left class, then by right.
WITH by_pair AS (
    SELECT
        frame_id, block, on_left, on_right,
        bit_or(CASE WHEN is_good THEN flag ELSE 0::UBIGINT END) AS good,
        bit_or(CASE WHEN is_good THEN 0::UBIGINT ELSE flag END) AS bad
    FROM sites
    INNER JOIN bitmapped USING (frame_id, lexeme_id)
    INNER JOIN lexeme_bits USING (lexeme_id)
    WHERE NOT is_tangled
    GROUP BY frame_id, block, on_left, on_right
),

by_left_class AS (
    SELECT frame_id, block, left_traits, on_right, bit_or(good) AS good, bit_or(bad) AS bad
    FROM by_pair
    INNER JOIN (SELECT DISTINCT frame_id, left_traits FROM rule_traits) USING (frame_id)
    WHERE _store.holds(left_traits, on_left)
    GROUP BY frame_id, block, left_traits, on_right
),

right_members AS (
    SELECT rule_id, frame_id, left_traits, on_right
    FROM (SELECT DISTINCT frame_id, on_right FROM by_pair)
    INNER JOIN rule_traits USING (frame_id)
    WHERE _store.holds(right_traits, on_right)
)

SELECT
    rule_id,
    block,
    CASE WHEN $each_site THEN bit_or(good) ELSE bit_or(good) & ~bit_or(bad) END AS hits,
    bit_or(good | bad) AS scope
FROM by_left_class
INNER JOIN right_members USING (frame_id, left_traits, on_right)
GROUP BY rule_id, block
