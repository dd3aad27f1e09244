-- Every lexeme in the scope of each rule.
SELECT wanted.rule_id, l.is_hit, l.input, l.output
FROM (SELECT unnest($rule_ids::INTEGER[]) AS rule_id) AS wanted, rule_lexemes(wanted.rule_id) AS l
ORDER BY wanted.rule_id, l.lexeme_id
