-- For each training pair of the `mapping_ids`, the changes that give its output with the help of a
-- repair. "miss → missed" has the change ∅ → t, and gets ∅ → d here, since "mɪsd" becomes "mɪst".
CREATE OR REPLACE MACRO _store.repaired_changes(mapping_ids) AS TABLE
WITH repaired AS (
    SELECT lexeme_id, mapping_id, input, output, repairs
    FROM _store.lexemes
    INNER JOIN _store.ordered_repairs() USING (mapping_id)
    -- The last repair that applies leaves its target in the output.
    WHERE list_contains(mapping_ids, mapping_id)
        AND list_bool_or(list_transform(repairs, lambda step: contains(output, step[2])))
),

tried AS (
    SELECT *, unnest(range(_store.first_site(), length(input) - length(focus) + 1)) AS site
    FROM repaired
    INNER JOIN _store.changes USING (mapping_id)
    WHERE contains(input, focus)
),

results AS (
    SELECT *, _store.rewrite_site(input, site, focus, replacement) AS result
    FROM tried
    WHERE substring(input, site, length(focus)) = focus
        AND CASE position
            WHEN 'prefix' THEN site = _store.first_site()
            WHEN 'suffix' THEN site + length(focus) = length(input)
            ELSE _store.position_allows(position, input, site, focus)
        END
)

SELECT DISTINCT lexeme_id, change_id
FROM results
WHERE result <> output AND _store.repair(result, repairs) = output;
