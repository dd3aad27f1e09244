SELECT mapping_id, lexeme, input, expected, coalesce(predicted, ''), coalesce(score, 0), is_right
FROM outcomes
ORDER BY mapping_id, lexeme_id
