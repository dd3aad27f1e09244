-- Each trial's best output, as `predict` ranks them, and its lead over the next.
WITH best AS (
    SELECT
        word_id,
        any_value(input) AS input,
        any_value(output) FILTER (rank = 1 AND rule_id IS NOT NULL) AS predicted,
        any_value(score) FILTER (rank = 1 AND rule_id IS NOT NULL) AS score,
        coalesce(any_value(score) FILTER (rank = 2), 0) AS next_score
    FROM _store.predictions(
        (SELECT list(word ORDER BY word_id) FROM trials),
        (SELECT list(mapping_id ORDER BY word_id) FROM trials),
        (SELECT list(pairs ORDER BY word_id) FROM trials),
        finds_names := false
    )
    GROUP BY word_id
)

SELECT
    mapping_id, lexeme, lexeme_id, input, expected, predicted, score,
    score - next_score AS margin,
    coalesce(list_contains(expected, predicted), false) AS is_right
FROM trials
INNER JOIN best USING (word_id)
ORDER BY word_id
