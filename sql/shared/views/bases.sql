-- A base is judged on every form of every other cell, and scores 0 on those whose lexeme it
-- lacks. So a pair weighs as much as its lexemes, and a gap never helps. A pair without rules
-- or outputs counts as 0 too: left out, it would flatter its source.
WITH named AS (
    -- Only a grammar of paradigms is sure to have the column `lexeme`.
    SELECT lexeme_id, lexeme
    FROM (FROM _store.lexeme_extras UNION ALL BY NAME SELECT NULL AS lexeme WHERE false)
),

-- A line of the table is about one lexeme, so one training pair can stand for all from it.
lines AS (
    SELECT pairs.target, min(lexemes.lexeme_id) AS lexeme_id
    FROM _store.cell_pairs AS pairs
    INNER JOIN _store.lexemes AS lexemes USING (mapping_id)
    GROUP BY pairs.target, lexemes.line
),

-- Several forms in a lexeme's cell count once.
cells AS (
    SELECT target AS source, count(DISTINCT lexeme) AS forms
    FROM lines
    INNER JOIN named USING (lexeme_id)
    GROUP BY target
),

sources AS (
    SELECT source, sum(forms) OVER () - forms AS other_forms FROM cells
),

-- In a table without gaps every weight is exactly 1.
weighed AS (
    SELECT *, lexemes * count(*) OVER (PARTITION BY source) / other_forms AS weight
    FROM _store.cell_pairs
    INNER JOIN _store.pair_metrics USING (mapping_id)
    INNER JOIN sources USING (source)
),

means AS (
    SELECT
        source AS base,
        _store.mean(weight * accuracy) AS accuracy,
        _store.mean(weight * coalesce(rule_confidence, 0)) AS rule_confidence,
        _store.mean(weight * coalesce(winner_confidence, 0)) AS winner_confidence,
        _store.mean(weight * coalesce(margin, 0)) AS margin,
        count(*) AS targets,
        sum(lexemes) / other_forms AS coverage,
        min(mapping_id) AS first_mapping
    FROM weighed
    GROUP BY source, other_forms
)

SELECT
    base, accuracy, rule_confidence, winner_confidence, margin, targets,
    row_number() OVER (ORDER BY round(margin, 10) DESC, round(accuracy, 10) DESC, first_mapping)
        AS rank,
    coverage
FROM means
ORDER BY rank
