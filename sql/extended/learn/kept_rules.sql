-- Lists the rules that prediction uses, and ranks them. A rule such as "-en after the ng of
-- Zeitung" is dropped if its weight rounds to 0, as it then changes no prediction. A change keeps
-- its most general rule all the same, so that it has one wherever it matches.
SELECT
    rule_id, rules.mapping_id, frame_id, left_class, condition_id,
    hits, scope, score,
    row_number() OVER (
        ORDER BY score DESC, coalesce(weighted_scope, scope) DESC, rule_id
    ) AS precedence
FROM _store.rules AS rules
INNER JOIN _store.tier_frames USING (frame_id)
INNER JOIN _store.rule_counts USING (rule_id)
INNER JOIN _store.rule_scores USING (rule_id)
INNER JOIN _store.rule_weights USING (rule_id)
WHERE weight <> 0
    OR (literals = '' AND left_class = _store.no_class() AND condition_id = _store.no_condition())
ORDER BY rule_id
