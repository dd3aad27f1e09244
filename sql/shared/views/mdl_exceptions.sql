SELECT stems.lexeme, affixes.cell, forms.surface, forms.derived, forms.correction_bits AS bits
FROM _store.mdl_forms AS forms
JOIN _store.mdl_stems AS stems USING (lexeme_id)
JOIN _store.mdl_affixes AS affixes USING (cell_id)
WHERE forms.correction_bits > 0
ORDER BY forms.form_id
