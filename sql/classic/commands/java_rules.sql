-- Rules in the pieces that the Java learner's layouts print: those in $rule_ids, or all
-- the generalized ones of a mapping.
SELECT
    rules.rule_id,
    changes.change_id,
    rules.focus,
    rules.replacement,
    rules.position,
    starts_with(rules.left_context, 'X') AS left_open,
    lefts.members AS left_members,
    lefts.features AS left_features,
    _store.spell(frames.left_literals, t.alphabet, t.spaced) AS left_literals,
    _store.spell(frames.right_literals, t.alphabet, t.spaced) AS right_literals,
    rights.members AS right_members,
    rights.features AS right_features,
    ends_with(rules.right_context, 'X') AS right_open,
    rules.scope,
    rules.hits,
    rules.reliability,
    rules.score
FROM rules
INNER JOIN _store.rules AS stored USING (rule_id)
INNER JOIN _store.frames AS frames USING (frame_id)
INNER JOIN _store.changes AS changes USING (change_id)
CROSS JOIN _store.transcription AS t
LEFT JOIN classes AS lefts ON rules.left_class_id = lefts.class_id
LEFT JOIN classes AS rights ON rules.right_class_id = rights.class_id
WHERE rules.mapping_id = $mapping_id
    AND coalesce(list_contains($rule_ids::INTEGER[], rules.rule_id), NOT rules.is_base)
ORDER BY rules.score DESC, rules.rule_id
