-- The order of all the kept rules. Within a mapping it is the one that its part gave.
INSERT INTO _store.kept_rules
SELECT kept.* REPLACE (
    row_number() OVER (
        ORDER BY kept.score DESC, kept.scope DESC, repaired_hits, kept.mapping_id, precedence
    ) AS precedence
)
FROM all_kept_rules AS kept
INNER JOIN _store.rule_counts USING (rule_id)
ORDER BY rule_id;
