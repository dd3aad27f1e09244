-- No score of this model goes by repairs or by frequency.
SELECT rule_id, mapping_id, hits, scope, 0 AS repaired_hits, 0 AS hit_frequency
FROM seed_rules
INNER JOIN _store.rules USING (rule_id)
ORDER BY rule_id
