-- Pairs each lexeme's context with its own change and, under cross-context, with every other
-- change that has the same focus. "cling → clung" then lends ⋊ k l _ ŋ ⋉ to the ɪ → æ of "sang".
SELECT
    changes.mapping_id,
    changes.change_id,
    changes.replacement,
    base_rules.lexeme_id,
    base_rules.left_context,
    base_rules.right_context,
    base_rules.replacement = changes.replacement AS is_own
FROM base_rules
INNER JOIN _store.changes AS changes
    ON base_rules.mapping_id = changes.mapping_id
    AND base_rules.focus = changes.focus
    AND base_rules.position = changes.position
    AND ($cross_context OR base_rules.replacement = changes.replacement)
