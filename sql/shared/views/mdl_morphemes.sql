WITH emitted AS (
    SELECT
        state_id,
        name,
        unnest(emissions) AS symbols,
        generate_subscripts(emissions, 1) AS place
    FROM _store.mdl_states
)

SELECT emitted.name AS state, _store.join_segments(emitted.symbols, t.spaced) AS underlying
FROM emitted, _store.transcription AS t
ORDER BY emitted.state_id, emitted.place
