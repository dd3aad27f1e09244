-- The kept rules that can hold for a word of one mapping with some attributes, by change.
SELECT
    changes.pattern, changes.template, any_value(shown.change) AS notation,
    list(
        {
            'tier': frames.tier,
            'literals': frames.literals,
            'class_id': kept.left_class,
            'score': kept.score
        }
        ORDER BY kept.precedence
    ) AS rules
FROM _store.kept_rules AS kept
INNER JOIN rules AS shown USING (rule_id)
INNER JOIN _store.tier_frames AS frames USING (frame_id)
INNER JOIN _store.pattern_changes AS changes USING (change_id)
INNER JOIN _store.conditions AS conditions USING (condition_id)
INNER JOIN _store.mapping_groups AS grouped ON changes.group_id = grouped.group_id
WHERE grouped.mapping_id = $mapping_id
    AND coalesce(conditions.mapping_id = grouped.mapping_id, true)
    -- A tag comes first among the pairs.
    AND list_has_all(
        $pairs::VARCHAR[],
        CASE WHEN conditions.mapping_id IS NULL THEN conditions.pairs ELSE conditions.pairs[2:] END
    )
GROUP BY changes.pattern, changes.template
ORDER BY changes.pattern, changes.template
