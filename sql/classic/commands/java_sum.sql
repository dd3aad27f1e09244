-- For each test word, each change's outputs with their best rules.
SELECT d.word_id, d.input, d.output, arg_min(rules.rule_id, d.precedence) AS rule_id
FROM _store.derivations(
    $words::VARCHAR[], $mapping_ids::INTEGER[], $attributes::VARCHAR[][], finds_names := false
) AS d
LEFT JOIN _store.kept_rules AS rules USING (precedence)
GROUP BY d.word_id, d.input, d.change_id, d.output
-- The row with no rule stays only where it is the word's only one.
QUALIFY d.change_id IS NOT NULL OR count(*) OVER (PARTITION BY d.word_id) = 1
ORDER BY d.word_id, d.change_id, min(d.precedence), d.output
