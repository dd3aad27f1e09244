SELECT
    _store.join_segments(parses.word, t.spaced) AS word,
    _store.join_segments(flatten(parses.morphemes), t.spaced) AS underlying,
    list_transform(
        parses.morphemes, lambda morpheme: _store.join_segments(morpheme, t.spaced)
    ) AS morphemes,
    -- An integer in the paper's metric, and a double in the exact one.
    cast_to_type(parses.bits, _store.zero_bits()) AS bits
FROM _store.mdl_parses AS parses, _store.transcription AS t
ORDER BY parses.line
