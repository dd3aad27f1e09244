-- A rule has the id of the first lexeme with its suffix, and so needs no table of its own.
SELECT
    min(lexeme_id) AS rule_id, mapping_id, count(*) AS hits,
    sum(count(*)) OVER (PARTITION BY mapping_id) AS scope
FROM _store.lexemes
WHERE starts_with(output, rtrim(input, '>'))
GROUP BY mapping_id, substr(output, length(input))
