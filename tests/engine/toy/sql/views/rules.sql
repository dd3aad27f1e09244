WITH spelled AS (
    SELECT k.*, _store.spell(substr(l.output, length(l.input)), t.alphabet, t.spaced) AS replacement
    FROM _store.kept_rules AS k
    INNER JOIN _store.lexemes AS l ON k.rule_id = l.lexeme_id
    CROSS JOIN _store.transcription AS t
)

-- Every model's view has the same columns, which sql/shared/comments.toml describes.
SELECT
    rule_id, mapping_id, '' AS focus, replacement, 'X' AS left_context, '⋉' AS right_context,
    '∅ → ' || replacement || ' / X _ ⋉' AS notation, hits, scope, score AS reliability,
    NULL AS confidence, score, false AS is_base, false AS is_pruned, '∅ → ' || replacement AS change,
    NULL AS left_class_id, NULL AS right_class_id, 'suffix' AS position, NULL AS impugned_by,
    '' AS conditions, NULL AS tier, NULL AS weight, NULL AS weighted_hits, NULL AS weighted_scope
FROM spelled
ORDER BY rule_id
