WITH parts AS (
    SELECT rule_id, hits, scope FROM single_site_counts
    UNION ALL
    SELECT rule_id, hits, scope FROM repeater_counts
    UNION ALL
    SELECT rule_id, hits, scope FROM tangled_counts
)

SELECT rule_id, rules.mapping_id, sum(hits) AS hits, sum(scope) AS scope
FROM _store.rules AS rules
LEFT JOIN parts USING (rule_id)
GROUP BY rule_id, rules.mapping_id
ORDER BY rule_id
