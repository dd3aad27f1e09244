SELECT choice_id - 1 AS choice_id, next_id - 1 AS next_id FROM _store.choice_pairs
