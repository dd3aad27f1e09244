SELECT
    affixes.cell,
    _store.join_segments(affixes.prefix, t.spaced) AS prefix,
    _store.join_segments(affixes.suffix, t.spaced) AS suffix
FROM _store.mdl_affixes AS affixes, _store.transcription AS t
ORDER BY affixes.cell_id
