-- The first $most hits and exceptions of each rule, as lexeme_ids.
SELECT
    wanted.rule_id,
    coalesce(min(l.lexeme_id, $most) FILTER (l.is_hit), []) AS support,
    coalesce(min(l.lexeme_id, $most) FILTER (NOT l.is_hit), []) AS exceptions
FROM (SELECT unnest($rule_ids::INTEGER[]) AS rule_id) AS wanted
LEFT JOIN rule_lexemes(wanted.rule_id) AS l ON true
GROUP BY wanted.rule_id
