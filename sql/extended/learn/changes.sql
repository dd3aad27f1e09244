-- A pool with no change that matches every word gets the one that changes nothing, so that
-- every input has an output.
WITH attested AS (
    SELECT DISTINCT pool_id, focus, replacement
    FROM analyses
    INNER JOIN _store.pools USING (mapping_id)
),

completed AS (
    SELECT pool_id, focus, replacement FROM attested

    UNION ALL

    SELECT pool_id, '(X)', '\1' FROM attested GROUP BY pool_id HAVING NOT bool_or(focus = '(X)')
)

SELECT
    row_number() OVER (ORDER BY pool_id, focus, replacement) AS change_id,
    pool_id AS mapping_id,
    focus,
    replacement,
    'any' AS position,
    false AS each_site
FROM completed
ORDER BY change_id
