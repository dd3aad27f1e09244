-- How a word's rules reach their outputs: the form before repairs, and the repairs.
WITH derived AS (
    SELECT kept.rule_id, d.output, d.mapping_id, min((d.underlying, d.underlying_form)) AS way
    FROM _store.derivations(
        $words::VARCHAR[], $mapping_ids::INTEGER[], $attributes::VARCHAR[][], finds_names := false
    ) AS d
    INNER JOIN _store.kept_rules AS kept USING (precedence)
    GROUP BY ALL
),

repair_steps AS (
    SELECT
        repair_id, mapping_id, source, notation,
        list([source, target]) OVER (
            PARTITION BY mapping_id ORDER BY repair_id
            ROWS BETWEEN UNBOUNDED PRECEDING AND 1 PRECEDING
        ) AS earlier
    FROM _store.repairs
    INNER JOIN phonological_rules USING (repair_id, mapping_id)
),

repaired AS (
    SELECT derived.rule_id, derived.output, list(notation ORDER BY repair_id) AS repairs
    FROM derived
    INNER JOIN repair_steps USING (mapping_id)
    WHERE contains(_store.repair(way[2], earlier), source)
    GROUP BY derived.rule_id, derived.output
)

SELECT rule_id, output, way[1] AS underlying, coalesce(repairs, []) AS repairs
FROM derived
LEFT JOIN repaired USING (rule_id, output)
