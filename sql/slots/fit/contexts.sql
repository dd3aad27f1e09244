SELECT environment_kind, condition_kind FROM contexts ORDER BY context_id
