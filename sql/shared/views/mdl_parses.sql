SELECT
    _store.join_segments(parses.word, t.spaced) AS word,
    _store.join_segments(flatten(parses.morphemes), t.spaced) AS underlying,
    list_transform(
        parses.morphemes, lambda morpheme: _store.join_segments(morpheme, t.spaced)
    ) AS morphemes,
    parses.bits
FROM _store.mdl_parses AS parses, _store.transcription AS t
ORDER BY parses.line
