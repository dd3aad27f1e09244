-- The candidates that no other rule of their own frame dominates. A frame can hold too many
-- rules to compare in pairs, so its best rule of each breadth thins them out first.
WITH champions AS (
    SELECT *
    FROM candidates
    QUALIFY row_number() OVER (
        PARTITION BY frame_id, bit_count(left_traits), bit_count(right_traits)
        ORDER BY score DESC, rule_id
    ) = 1
),

contenders AS (
    SELECT own.*
    FROM candidates AS own
    ANTI JOIN champions AS rival
        ON own.frame_id = rival.frame_id
        AND rival.score >= own.score
        AND rival.rule_id <> own.rule_id
        AND _store.holds(rival.left_traits, own.left_traits)
        AND _store.holds(rival.right_traits, own.right_traits)
)

SELECT own.*
FROM contenders AS own
ANTI JOIN contenders AS rival
    ON own.frame_id = rival.frame_id
    AND rival.score >= own.score
    AND rival.rule_id <> own.rule_id
    AND _store.holds(rival.left_traits, own.left_traits)
    AND _store.holds(rival.right_traits, own.right_traits)
