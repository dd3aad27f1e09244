-- The first $most supporting words and exceptions of each rule, in the lexicon's order.
SELECT
    wanted.rule_id,
    coalesce(arg_min(l.input, l.lexeme_id, $most) FILTER (l.is_hit), []) AS support,
    coalesce(arg_min(l.input, l.lexeme_id, $most) FILTER (NOT l.is_hit), []) AS exceptions
FROM (SELECT unnest($rule_ids::INTEGER[]) AS rule_id) AS wanted, rule_lexemes(wanted.rule_id) AS l
GROUP BY wanted.rule_id
