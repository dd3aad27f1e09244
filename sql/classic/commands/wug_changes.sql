-- A mapping's changes. Where position is part of a change, one text stands for several.
SELECT
    any_value(shown.change) AS notation,
    any_value(shown.focus) AS focus,
    any_value(shown.replacement) AS replacement,
    changes.focus AS stored_focus,
    list(DISTINCT changes.change_id) AS change_ids
FROM rules AS shown
INNER JOIN _store.rules AS stored USING (rule_id)
INNER JOIN _store.frames AS frames USING (frame_id)
INNER JOIN _store.changes AS changes USING (change_id)
WHERE shown.mapping_id = $mapping_id AND shown.is_base
GROUP BY changes.focus, changes.replacement
ORDER BY sum(shown.hits) DESC, notation
