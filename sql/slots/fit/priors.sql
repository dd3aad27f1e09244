SELECT context_id - 1 AS context_id, trait_id - 1 AS trait_id, weight FROM prior_weights
