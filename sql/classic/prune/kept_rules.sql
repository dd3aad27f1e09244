-- The survivors of each frame that no survivor of an ancestor frame dominates.
WITH lifted AS (
    SELECT
        survivors.rule_id,
        survivors.score,
        ancestors.ancestor_id,
        coalesce(ancestors.left_traits | survivors.attributes, survivors.left_traits)
            AS left_traits,
        coalesce(ancestors.right_traits, survivors.right_traits) AS right_traits
    FROM frame_survivors AS survivors
    INNER JOIN frame_ancestors AS ancestors USING (frame_id)
),

dominated AS (
    SELECT own.rule_id
    FROM lifted AS own
    SEMI JOIN frame_survivors AS rival
        ON own.ancestor_id = rival.frame_id
        AND rival.score >= own.score
        AND _store.holds(rival.left_traits, own.left_traits)
        AND _store.holds(rival.right_traits, own.right_traits)
)

SELECT
    rule_id, rules.mapping_id, rules.frame_id, left_class, right_class, condition_id,
    hits, scope, scores.score,
    row_number() OVER (ORDER BY scores.score DESC, scope DESC, repaired_hits, rule_id) AS precedence
FROM frame_survivors
ANTI JOIN dominated USING (rule_id)
INNER JOIN _store.rules AS rules USING (rule_id)
INNER JOIN _store.rule_counts USING (rule_id)
INNER JOIN _store.rule_scores AS scores USING (rule_id)
ORDER BY rule_id
