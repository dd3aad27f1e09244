-- The entries of a table whose form is $word, with all the steps of their derivations. If none is
-- spelled just so, spaces are ignored.
SELECT
    stems.lexeme,
    affixes.cell,
    _store.join_segments(affixes.prefix, t.spaced) AS prefix,
    _store.join_segments(stems.underlying, t.spaced) AS stem,
    _store.join_segments(affixes.suffix, t.spaced) AS suffix,
    forms.underlying,
    forms.surface,
    forms.rules,
    forms.stages,
    forms.choice_bits,
    forms.correction_bits,
    forms.silent_bits
FROM _store.mdl_forms AS forms
JOIN _store.mdl_stems AS stems USING (lexeme_id)
JOIN _store.mdl_affixes AS affixes USING (cell_id)
CROSS JOIN _store.transcription AS t
WHERE replace(forms.surface, ' ', '') = replace($word, ' ', '')
QUALIFY forms.surface = $word OR NOT bool_or(forms.surface = $word) OVER ()
ORDER BY forms.form_id
