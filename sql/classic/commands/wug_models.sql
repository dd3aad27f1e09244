-- The lexemes that undergo a change, with the last site at which it gives their output.
WITH sites AS (
    SELECT
        l.lexeme_id, l.mapping_id, l.input, l.output, c.focus, c.replacement, c.position,
        unnest(range(_store.first_site(), length(l.input) - length(c.focus) + 1)) AS site
    FROM _store.lexemes AS l
    INNER JOIN _store.changes AS c USING (mapping_id)
    WHERE c.change_id IN (SELECT unnest($change_ids::INTEGER[]))
        AND l.weight IS DISTINCT FROM 0
)

SELECT trim(input, '<>') AS form, max(site) - _store.first_site() AS segments_before
FROM sites
LEFT JOIN _store.ordered_repairs() AS phonology USING (mapping_id)
WHERE substring(input, site, length(focus)) = focus
    AND CASE position
        WHEN 'suffix' THEN site + length(focus) = length(input)
        WHEN 'prefix' THEN site = _store.first_site()
        ELSE _store.position_allows(position, input, site, focus)
    END
    AND _store.repair(_store.rewrite_site(input, site, focus, replacement), phonology.repairs)
        = output
GROUP BY lexeme_id, input
ORDER BY lexeme_id
