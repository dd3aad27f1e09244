SELECT
    stems.lexeme,
    affixes.cell,
    forms.surface,
    forms.underlying,
    forms.derived,
    forms.rules,
    forms.correction_bits + forms.silent_bits + coalesce(list_sum(forms.choice_bits), 0) AS bits
FROM _store.mdl_forms AS forms
JOIN _store.mdl_stems AS stems USING (lexeme_id)
JOIN _store.mdl_affixes AS affixes USING (cell_id)
ORDER BY forms.form_id
