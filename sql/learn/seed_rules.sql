-- The word-specific rules that generalization starts from. With cross-context, a lexeme
-- lends its context to every change that has the same focus.
SELECT DISTINCT
    changes.mapping_id,
    changes.change_id,
    base_rules.left_context,
    base_rules.right_context
FROM base_rules
INNER JOIN _store.changes AS changes
    ON base_rules.mapping_id = changes.mapping_id
    AND base_rules.focus = changes.focus
    AND base_rules.position = changes.position
WHERE $cross_context OR base_rules.replacement = changes.replacement
