-- Lists the changes of each group of mappings. "Hand → Hände" and "Wand → Wände" show the same
-- change, which is listed once. A group with no change that matches every word also gets the one
-- that changes nothing, so that every input has an output.
WITH attested AS (
    SELECT DISTINCT group_id, pattern, template
    FROM analyses
    INNER JOIN _store.mapping_groups USING (mapping_id)
),

completed AS (
    SELECT group_id, pattern, template FROM attested

    UNION ALL

    SELECT group_id, '(X)', '\1' FROM attested GROUP BY group_id HAVING NOT bool_or(pattern = '(X)')
)

SELECT
    row_number() OVER (ORDER BY group_id, pattern, template) AS change_id,
    group_id,
    pattern,
    template
FROM completed
ORDER BY change_id
