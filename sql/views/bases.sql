-- A pair without rules or outputs counts as 0: left out, it would flatter its source.
WITH means AS (
    SELECT
        source AS base,
        _store.mean(accuracy) AS accuracy,
        _store.mean(coalesce(rule_confidence, 0)) AS rule_confidence,
        _store.mean(coalesce(winner_confidence, 0)) AS winner_confidence,
        _store.mean(coalesce(margin, 0)) AS margin,
        count(*) AS targets,
        min(mapping_id) AS first_mapping
    FROM _store.cell_pairs
    INNER JOIN _store.pair_metrics USING (mapping_id)
    GROUP BY source
)

SELECT
    base, accuracy, rule_confidence, winner_confidence, margin, targets,
    row_number() OVER (ORDER BY round(margin, 10) DESC, round(accuracy, 10) DESC, first_mapping)
        AS rank
FROM means
ORDER BY rank
