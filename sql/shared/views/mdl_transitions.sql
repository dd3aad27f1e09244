WITH transitions AS (
    SELECT
        state_id,
        name,
        unnest(successors) AS successor_id,
        generate_subscripts(successors, 1) AS place
    FROM _store.mdl_states
)

SELECT transitions.name AS state, coalesce(successors.name, 'end') AS successor
FROM transitions
LEFT JOIN _store.mdl_states AS successors ON transitions.successor_id = successors.state_id
ORDER BY transitions.state_id, transitions.place
