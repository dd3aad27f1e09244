-- A base must be known for the lexemes that it is to inflect, so a cell's means are multiplied
-- by its coverage. A locative that is always right, but that only a tenth of the nouns have,
-- gets an accuracy of about 0.1. A pair without rules or outputs counts as 0: left out, it would
-- flatter its source. Entropy is best at 0, so coverage would flatter it, and is not applied.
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

-- In a table without gaps every coverage is exactly 1.
covered AS (
    SELECT *, sum(lexemes) OVER (PARTITION BY source) / other_forms AS coverage
    FROM _store.cell_pairs
    INNER JOIN _store.pair_metrics USING (mapping_id)
    INNER JOIN sources USING (source)
),

means AS (
    SELECT
        source AS base,
        coverage * _store.mean(accuracy) AS accuracy,
        coverage * _store.mean(coalesce(rule_confidence, 0)) AS rule_confidence,
        coverage * _store.mean(coalesce(winner_confidence, 0)) AS winner_confidence,
        coverage * _store.mean(coalesce(margin, 0)) AS margin,
        _store.mean(entropy) AS entropy,
        count(*) AS targets,
        coverage,
        min(mapping_id) AS first_mapping
    FROM covered
    GROUP BY source, coverage
)

SELECT
    base, accuracy, rule_confidence, winner_confidence, margin, targets,
    row_number() OVER (ORDER BY round(margin, 10) DESC, round(accuracy, 10) DESC, first_mapping)
        AS rank,
    coverage,
    entropy
FROM means
ORDER BY rank
