SELECT choice, environment, condition, notation, weight / 100 AS weight
FROM _store.weight_notations
ORDER BY abs(weight) DESC, notation
