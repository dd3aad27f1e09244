-- Lists the rules that pruning may keep, which are those that score above 0. By confidence, that
-- leaves out a rule that covers "go" alone. Scores that agree to 10 decimals count as equal.
SELECT rule_id, frame_id, left_traits, right_traits, attributes, round(score, 10) AS score
FROM rule_traits
INNER JOIN _store.rule_scores USING (rule_id)
WHERE score > 0
