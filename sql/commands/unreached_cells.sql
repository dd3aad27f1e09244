-- The cells that would make another cell the base if a pair counted by its lexemes.
-- A locative that one noun has is hard to predict, and in a plain mean it weighs as much as the
-- plural. A cell in which that noun has a gap is spared it, and can win for that reason alone.
WITH weighed AS (
    SELECT
        base,
        rank,
        coverage * sum(lexemes * coalesce(pairs.margin, 0)) / sum(lexemes) AS margin
    FROM bases
    INNER JOIN cell_pairs AS pairs ON bases.base = pairs.source
    GROUP BY base, rank, coverage
),

rival AS (
    SELECT base AS source FROM weighed ORDER BY round(margin, 10) DESC, rank LIMIT 1
)

SELECT source AS rival, target
FROM cell_pairs
SEMI JOIN rival USING (source)
WHERE target <> $base AND target NOT IN (SELECT target FROM cell_pairs WHERE source = $base)
ORDER BY lexemes, mapping_id
