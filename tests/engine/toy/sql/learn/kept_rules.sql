SELECT
    rule_id, mapping_id, hits, scope, hits / scope AS score,
    row_number() OVER (ORDER BY hits / scope DESC, rule_id) AS precedence
FROM _store.rule_counts
