-- Gives each rule its scope, the lexemes that it applies to, and its hits, those that it gets
-- right. Umlaut with -e after "nd" has "Hand" as a hit, and "Land" only in its scope. If the
-- lexemes have weights, those are summed too.
SELECT rule_id, mapping_id, hits, scope, weighted_hits, weighted_scope
FROM seed_rules
INNER JOIN _store.rules USING (rule_id)
ORDER BY rule_id
