-- The second half of pruning. It drops a rule if one of a shorter frame is at least as general
-- and scores at least as much. The rule for l _ ŋ ⋉, from "cling" and "fling", goes if the one
-- for [+coronal] _ ŋ ⋉ is no worse. The rest are kept for prediction, and ranked by `precedence`.
WITH seen_from_shorter AS (
    SELECT
        kept.rule_id,
        kept.score,
        shorter.shorter_id,
        coalesce(shorter.left_traits | kept.attributes, kept.left_traits)
            AS left_traits,
        coalesce(shorter.right_traits, kept.right_traits) AS right_traits
    FROM kept_in_frame AS kept
    INNER JOIN shorter_frames AS shorter USING (frame_id)
),

dominated AS (
    SELECT own.rule_id
    FROM seen_from_shorter AS own
    SEMI JOIN kept_in_frame AS rival
        ON own.shorter_id = rival.frame_id
        AND rival.score >= own.score
        AND _store.holds(rival.left_traits, own.left_traits)
        AND _store.holds(rival.right_traits, own.right_traits)
)

SELECT
    rule_id, rules.mapping_id, rules.frame_id, left_class, right_class, condition_id,
    hits, scope, scores.score,
    row_number() OVER (
        ORDER BY scores.score DESC, coalesce(weighted_scope, scope) DESC, repaired_hits, rule_id
    ) AS precedence
FROM kept_in_frame
ANTI JOIN dominated USING (rule_id)
INNER JOIN _store.rules AS rules USING (rule_id)
INNER JOIN _store.rule_counts USING (rule_id)
INNER JOIN _store.rule_scores AS scores USING (rule_id)
ORDER BY rule_id
