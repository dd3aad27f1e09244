-- The first $most hits and exceptions of many rules.
SELECT
    rule_id,
    count(*) FILTER (result = output) AS hits,
    count(*) AS scope,
    coalesce(min(lexeme_id, $most) FILTER (result = output), []) AS support,
    coalesce(min(lexeme_id, $most) FILTER (result <> output), []) AS exceptions
FROM _store.rule_results($rule_ids::INTEGER[])
GROUP BY rule_id
