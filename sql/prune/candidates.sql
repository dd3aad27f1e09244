-- The rules that pruning may keep. Scores that agree to 10 decimals count as equal.
SELECT rule_id, cell_id, left_class, right_class, round(score, 10) AS score
FROM _store.rules
INNER JOIN _store.rule_scores USING (rule_id)
WHERE score > 0
