-- Lists the traits that each rule requires of its two neighbours. The rule of "cling" and "fling"
-- requires [-voice] on the left and nothing on the right. A lexeme's attributes have bits of their
-- own, so they are added to the left traits and tested with them.
SELECT
    rules.rule_id,
    rules.frame_id,
    lefts.traits | conditions.traits AS left_traits,
    rights.traits AS right_traits,
    conditions.traits AS attributes
FROM _store.rules AS rules
INNER JOIN _store.classes AS lefts ON rules.left_class = lefts.class_id
INNER JOIN _store.classes AS rights ON rules.right_class = rights.class_id
INNER JOIN _store.conditions AS conditions USING (condition_id)
