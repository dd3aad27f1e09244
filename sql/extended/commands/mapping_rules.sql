-- The kept rules that can hold for a word of one mapping with some attributes, by change.
SELECT
    changes.focus, changes.replacement, any_value(shown.change) AS notation,
    list(
        {
            'tier': frames.tier,
            'literals': frames.left_literals,
            'class_id': kept.left_class,
            'score': kept.score
        }
        ORDER BY kept.precedence
    ) AS rules
FROM _store.kept_rules AS kept
INNER JOIN rules AS shown USING (rule_id)
INNER JOIN _store.frames AS frames USING (frame_id)
INNER JOIN _store.changes AS changes USING (change_id)
INNER JOIN _store.conditions AS conditions USING (condition_id)
INNER JOIN _store.pools AS pools ON changes.mapping_id = pools.pool_id
WHERE pools.mapping_id = $mapping_id
    AND coalesce(conditions.mapping_id = pools.mapping_id, true)
    -- A tag comes first among the pairs.
    AND list_has_all(
        $pairs::VARCHAR[],
        CASE WHEN conditions.mapping_id IS NULL THEN conditions.pairs ELSE conditions.pairs[2:] END
    )
GROUP BY changes.focus, changes.replacement
ORDER BY changes.focus, changes.replacement
