-- The first half of pruning. It drops a rule if another of the same frame is at least as general
-- and scores at least as much. The rule for [-voice] l _ ŋ ⋉, from "cling" and "fling", goes if
-- the one for [-syllabic] l _ ŋ ⋉ is no worse.
--
-- The same test is made twice. A frame can hold too many rules to compare in pairs, so a fast
-- first pass compares them only with the best rule for each number of traits.
WITH best_by_breadth AS (
    SELECT *
    FROM positive_rules
    QUALIFY row_number() OVER (
        PARTITION BY frame_id, bit_count(left_traits), bit_count(right_traits)
        ORDER BY score DESC, rule_id
    ) = 1
),

thinned AS (
    SELECT own.*
    FROM positive_rules AS own
    ANTI JOIN best_by_breadth AS rival
        ON own.frame_id = rival.frame_id
        AND rival.score >= own.score
        AND rival.rule_id <> own.rule_id
        AND _store.holds(rival.left_traits, own.left_traits)
        AND _store.holds(rival.right_traits, own.right_traits)
)

SELECT own.*
FROM thinned AS own
ANTI JOIN thinned AS rival
    ON own.frame_id = rival.frame_id
    AND rival.score >= own.score
    AND rival.rule_id <> own.rule_id
    AND _store.holds(rival.left_traits, own.left_traits)
    AND _store.holds(rival.right_traits, own.right_traits)
