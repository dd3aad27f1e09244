-- A fast path for hits and scope, among the lexemes with one site in the rule's frame. Such a
-- lexeme is in the scope if the rule's classes hold its two neighbours, and a hit if its site
-- gives its output. So lexemes with the same neighbours are added up before any rule is tried:
-- in "_ ŋ ⋉", "cling" and "fling" become one row, for l. The rows are then added up for each
-- left class, and those sums for each right class. The casts keep the sums from becoming HUGEINT.
WITH rules AS NOT MATERIALIZED (
    FROM rule_traits WHERE _store.in_slice(frame_id, $slice, $slices)
),

by_pair AS (
    SELECT
        frame_id, on_left, on_right,
        count(*) FILTER (gives_output)::INTEGER AS hits,
        count(*)::INTEGER AS scope,
        count(*) FILTER (gives_output AND needs_repair AND weight IS DISTINCT FROM 0)::INTEGER
            AS repaired_hits,
        sum(frequency) FILTER (gives_output) AS hit_frequency,
        sum(weight) FILTER (gives_output) AS weighted_hits,
        sum(weight) AS weighted_scope
    FROM (FROM sites WHERE _store.in_slice(frame_id, $slice, $slices))
    ANTI JOIN bitmap_lexemes USING (frame_id, lexeme_id)
    LEFT JOIN lexeme_amounts USING (lexeme_id)
    GROUP BY frame_id, on_left, on_right
),

by_left_class AS (
    SELECT
        frame_id, left_traits, on_right,
        sum(hits)::INTEGER AS hits, sum(scope)::INTEGER AS scope,
        sum(repaired_hits)::INTEGER AS repaired_hits, sum(hit_frequency) AS hit_frequency,
        sum(weighted_hits) AS weighted_hits, sum(weighted_scope) AS weighted_scope
    FROM by_pair
    INNER JOIN (SELECT DISTINCT frame_id, left_traits FROM rules) USING (frame_id)
    WHERE _store.holds(left_traits, on_left)
    GROUP BY frame_id, left_traits, on_right
)

SELECT
    rule_id, sum(hits)::INTEGER AS hits, sum(scope)::INTEGER AS scope,
    sum(repaired_hits)::INTEGER AS repaired_hits, sum(hit_frequency) AS hit_frequency,
    sum(weighted_hits) AS weighted_hits, sum(weighted_scope) AS weighted_scope
FROM by_left_class
INNER JOIN rules USING (frame_id, left_traits)
WHERE _store.holds(right_traits, on_right)
GROUP BY rule_id
