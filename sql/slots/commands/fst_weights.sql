-- What each environment adds to each choice, once the tag has settled which conditions hold.
SELECT w.environment, t.choice_id, sum(w.weight)::INTEGER AS weight
FROM _store.choice_weights AS w
INNER JOIN _store.choice_traits AS t USING (trait_id)
WHERE list_contains($conditions::VARCHAR[], w.condition)
    AND list_contains($choice_ids::INTEGER[], t.choice_id)
GROUP BY w.environment, t.choice_id
ORDER BY ALL
