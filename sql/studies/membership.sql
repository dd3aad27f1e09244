-- The fold of each training pair, and its lexeme's turn to join a training set of limited size.
SELECT
    generate_subscripts($folds::INTEGER[], 1) AS lexeme_id,
    unnest($lexemes::VARCHAR[]) AS lexeme,
    unnest($folds::INTEGER[]) AS fold,
    unnest($turns::INTEGER[]) AS turn
