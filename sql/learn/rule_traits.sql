-- Each rule with what its classes require.
SELECT
    rules.rule_id,
    rules.cell_id,
    lefts.traits AS left_traits,
    rights.traits AS right_traits
FROM _store.rules AS rules
INNER JOIN _store.classes AS lefts ON rules.left_class = lefts.class_id
INNER JOIN _store.classes AS rights ON rules.right_class = rights.class_id
