-- Gives each rule its scope, the lexemes that it applies to, and its hits, those that it gets
-- right. Umlaut with -e after "nd" has "Hand" as a hit, and "Land" only in its scope. If the
-- lexemes have weights, those are summed too.
WITH weighted AS (
    SELECT
        change_id, context_id,
        sum(_store.exact(if(is_good, weight, 0))) AS hits,
        sum(_store.exact(weight)) AS scope
    FROM (FROM _store.lexemes WHERE weight IS NOT NULL)
    INNER JOIN sites USING (lexeme_id)
    INNER JOIN lexeme_contexts USING (lexeme_id)
    GROUP BY change_id, context_id
)

SELECT
    rule_id, mapping_id, seed_rules.hits, seed_rules.scope,
    _store.rounded_weight(weighted.hits) AS weighted_hits,
    _store.rounded_weight(weighted.scope) AS weighted_scope
FROM seed_rules
INNER JOIN _store.rules USING (rule_id)
LEFT JOIN weighted USING (change_id, context_id)
ORDER BY rule_id
