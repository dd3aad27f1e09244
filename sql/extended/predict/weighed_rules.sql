-- The kept rules, each with its change, its context, its weight and what it requires of a word.
CREATE OR REPLACE MACRO _store.weighed_rules() AS TABLE
SELECT
    k.rule_id, k.precedence, weights.weight, frames.change_id, frames.tier, frames.literals,
    classes.traits AS class_traits,
    conditions.traits AS condition,
    conditions.mapping_id AS only_mapping
FROM _store.kept_rules AS k
INNER JOIN _store.tier_frames AS frames ON k.frame_id = frames.frame_id
INNER JOIN _store.rule_weights AS weights ON k.rule_id = weights.rule_id
INNER JOIN _store.classes AS classes ON k.left_class = classes.class_id
INNER JOIN _store.conditions AS conditions ON k.condition_id = conditions.condition_id;
