SELECT
    generate_subscripts($folds::INTEGER[], 1) AS lexeme_id,
    unnest($lexemes::VARCHAR[]) AS lexeme,
    unnest($folds::INTEGER[]) AS fold,
    unnest($turns::INTEGER[]) AS turn
