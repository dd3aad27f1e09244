SELECT
    mapping_id, source, target, lexemes, accuracy, rule_confidence, winner_confidence, margin,
    entropy
FROM _store.cell_pairs
INNER JOIN _store.pair_metrics USING (mapping_id)
ORDER BY mapping_id
