SELECT role, place - 1 AS place, context_id - 1 AS context_id FROM training_contexts
