-- A rule whose weight rounds to 0 changes no prediction. A change keeps its most general rule
-- all the same, so that it has one wherever it matches.
SELECT
    rule_id, rules.mapping_id, frame_id, left_class, right_class, condition_id,
    hits, scope, score,
    row_number() OVER (ORDER BY score DESC, scope DESC, rule_id) AS precedence
FROM _store.rules AS rules
INNER JOIN _store.frames USING (frame_id)
INNER JOIN _store.rule_counts USING (rule_id)
INNER JOIN _store.rule_scores USING (rule_id)
INNER JOIN _store.rule_weights USING (rule_id)
WHERE weight <> 0 OR (left_literals = '' AND left_class = 0 AND condition_id = 0)
ORDER BY rule_id
