-- The transition weights between morphs: that of each morph being followed outwards by a later
-- slot's morph, as "ler" is by "de", or by the stop. They are the same in every word, so they are
-- summed once here. A link runs from left to right, and so among prefixes it starts at the outer
-- one.
WITH environments AS (
    SELECT choice_id, unnest(_store.morph_environments(text, side)) AS environment
    FROM _store.choices
    WHERE kind = 'morph'
),

sums AS (
    SELECT e.choice_id AS inner_id, t.choice_id AS outer_id, sum(w.weight) AS weight
    FROM environments AS e
    INNER JOIN _store.choice_weights AS w USING (environment)
    INNER JOIN _store.choice_traits AS t USING (trait_id)
    WHERE t.choice_id > e.choice_id
    GROUP BY e.choice_id, t.choice_id
)

SELECT
    CASE near.side WHEN 'suffix' THEN near.choice_id ELSE far.choice_id END AS choice_id,
    CASE near.side WHEN 'suffix' THEN far.choice_id ELSE near.choice_id END AS next_id,
    coalesce(sums.weight, 0) AS weight
FROM _store.choices AS near
INNER JOIN _store.choices AS far
    ON near.side = far.side AND (far.kind = 'stop' OR near.position < far.position)
LEFT JOIN sums ON near.choice_id = sums.inner_id AND far.choice_id = sums.outer_id
WHERE near.kind = 'morph'
ORDER BY 1, 2
