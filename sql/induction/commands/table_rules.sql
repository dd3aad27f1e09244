-- Each rule of a table's solution, with the number of forms that it changes and the clearest of
-- them: one that comes out right, and that the fewest other rules change.
WITH changed AS (
    SELECT
        unnest(rules) AS position,
        form_id,
        lexeme_id,
        cell_id,
        underlying,
        derived,
        rules,
        correction_bits > 0 AS is_exception
    FROM _store.mdl_forms
),

clearest AS (
    SELECT *, count(*) OVER (PARTITION BY position) AS forms
    FROM changed
    QUALIFY row_number() OVER (
        PARTITION BY position ORDER BY is_exception, len(rules), form_id
    ) = 1
)

SELECT
    ordered.position,
    ordered.notation,
    coalesce(clearest.forms, 0) AS forms,
    stems.lexeme,
    affixes.cell,
    clearest.underlying,
    clearest.derived,
    clearest.rules
FROM _store.mdl_rules AS ordered
LEFT JOIN clearest USING (position)
LEFT JOIN _store.mdl_stems AS stems USING (lexeme_id)
LEFT JOIN _store.mdl_affixes AS affixes USING (cell_id)
ORDER BY ordered.position
