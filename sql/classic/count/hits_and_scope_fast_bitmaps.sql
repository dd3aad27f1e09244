-- A fast path for hits and scope, among the lexemes that bitmap_lexemes sends here. It works like
-- hits_and_scope_fast_sums, but joins sets of lexemes instead of adding numbers, so that "tata"
-- counts once although a → i matches it twice.
--
-- `good_site` is the set of lexemes matched at a site that gives their output, and `bad_site`
-- the set matched at another. Where all sites are rewritten at once, a bad one spoils the hit.
WITH rules AS NOT MATERIALIZED (
    FROM rule_traits WHERE _store.in_slice(frame_id, $slice, $slices)
),

by_pair AS (
    SELECT
        frame_id, block, on_left, on_right,
        bit_or(CASE WHEN gives_output THEN flag ELSE 0::UBIGINT END) AS good_site,
        bit_or(CASE WHEN gives_output THEN 0::UBIGINT ELSE flag END) AS bad_site
    FROM (FROM sites WHERE _store.in_slice(frame_id, $slice, $slices))
    INNER JOIN lexeme_bits USING (frame_id, lexeme_id)
    WHERE NOT needs_rewriting
    GROUP BY frame_id, block, on_left, on_right
),

by_left_class AS (
    SELECT
        frame_id, block, left_traits, on_right,
        bit_or(good_site) AS good_site,
        bit_or(bad_site) AS bad_site
    FROM by_pair
    INNER JOIN (SELECT DISTINCT frame_id, left_traits FROM rules) USING (frame_id)
    WHERE _store.holds(left_traits, on_left)
    GROUP BY frame_id, block, left_traits, on_right
),

right_members AS (
    SELECT rule_id, frame_id, left_traits, on_right
    FROM (SELECT DISTINCT frame_id, on_right FROM by_pair)
    INNER JOIN rules USING (frame_id)
    WHERE _store.holds(right_traits, on_right)
)

SELECT
    rule_id,
    block,
    CASE
        WHEN $each_site THEN bit_or(good_site)
        ELSE bit_or(good_site) & ~bit_or(bad_site)
    END AS hits,
    bit_or(good_site | bad_site) AS scope
FROM by_left_class
INNER JOIN right_members USING (frame_id, left_traits, on_right)
GROUP BY rule_id, block
