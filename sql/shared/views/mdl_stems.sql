SELECT stems.lexeme, _store.join_segments(stems.underlying, t.spaced) AS underlying
FROM _store.mdl_stems AS stems, _store.transcription AS t
ORDER BY stems.lexeme_id
