SELECT
    r.repair_id,
    r.mapping_id,
    _store.spell_bounded(r.source, t.alphabet, t.spaced) AS illicit,
    _store.spell_bounded(r.target, t.alphabet, t.spaced) AS repaired,
    _store.spell_bounded(r.source, t.rule_alphabet, t.spaced)
        || ' → '
        || coalesce(nullif(_store.spell_bounded(r.target, t.rule_alphabet, t.spaced), ''), '∅')
        AS notation,
    r.support
FROM _store.repairs AS r, _store.transcription AS t
ORDER BY r.repair_id
