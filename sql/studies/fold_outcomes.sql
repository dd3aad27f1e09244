-- What each run predicted for each of its held-out words, and whether that was right.
SELECT mapping_id, lexeme, input, expected, coalesce(predicted, ''), coalesce(score, 0), is_right
FROM outcomes
ORDER BY mapping_id, lexeme_id
