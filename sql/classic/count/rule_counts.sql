WITH bitmaps AS (
    SELECT rule_id, block, hits, scope FROM plain_bitmaps
    UNION ALL
    SELECT rule_id, block, hits, scope FROM tangled_bitmaps
),

parts AS (
    SELECT rule_id, hits, scope, repaired_hits, hit_frequency FROM single_site_counts

    UNION ALL

    SELECT rule_id, bit_count(hits), bit_count(scope), 0, NULL FROM bitmaps

    UNION ALL

    SELECT rule_id, 0, 0, 0, frequency
    FROM bitmaps
    INNER JOIN _store.rules USING (rule_id)
    INNER JOIN lexeme_bits USING (mapping_id, block)
    WHERE hits > 0 AND frequency IS NOT NULL AND hits & flag > 0
)

SELECT
    rule_id,
    rules.mapping_id,
    sum(hits) AS hits,
    sum(scope) AS scope,
    sum(repaired_hits) AS repaired_hits,
    coalesce(sum(hit_frequency), 0) AS hit_frequency
FROM _store.rules AS rules
LEFT JOIN parts USING (rule_id)
GROUP BY rule_id, rules.mapping_id
ORDER BY rule_id
