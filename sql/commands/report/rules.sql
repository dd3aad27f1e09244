-- At most $most kept rules: every change's best, then every change's second best, and so on.
WITH shown AS (
    SELECT rule_id, mapping_id, change, hits, scope, score, weight
    FROM rules
    WHERE NOT is_pruned AND list_contains($mapping_ids::INTEGER[], mapping_id)
        AND mapping_id BETWEEN list_min($mapping_ids::INTEGER[]) AND list_max($mapping_ids::INTEGER[])
    ORDER BY
        row_number() OVER (
            PARTITION BY mapping_id, change ORDER BY score DESC, scope DESC, rule_id
        ),
        score DESC, rule_id
    LIMIT $most
)

SELECT * FROM shown ORDER BY score DESC, scope DESC, rule_id
