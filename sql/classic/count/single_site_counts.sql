-- Hits and scope among lexemes with one site in the rule's frame. These add up: by pair of
-- neighbours, then by left class, then by right class.
WITH by_pair AS (
    SELECT
        frame_id, on_left, on_right,
        count(*) FILTER (is_good) AS hits,
        count(*) AS scope,
        count(*) FILTER (is_good AND needs_repair) AS repaired_hits,
        sum(frequency) FILTER (is_good) AS hit_frequency
    FROM sites
    ANTI JOIN bitmapped USING (frame_id, lexeme_id)
    INNER JOIN lexeme_bits USING (lexeme_id)
    GROUP BY frame_id, on_left, on_right
),

by_left_class AS (
    SELECT
        frame_id, left_traits, on_right,
        sum(hits) AS hits, sum(scope) AS scope,
        sum(repaired_hits) AS repaired_hits, sum(hit_frequency) AS hit_frequency
    FROM by_pair
    INNER JOIN (SELECT DISTINCT frame_id, left_traits FROM rule_traits) USING (frame_id)
    WHERE _store.holds(left_traits, on_left)
    GROUP BY frame_id, left_traits, on_right
)

SELECT
    rule_id, sum(hits) AS hits, sum(scope) AS scope,
    sum(repaired_hits) AS repaired_hits, sum(hit_frequency) AS hit_frequency
FROM by_left_class
INNER JOIN rule_traits USING (frame_id, left_traits)
WHERE _store.holds(right_traits, on_right)
GROUP BY rule_id
