-- Every output of each held-out word, best first, and whether the lexicon attests it. One that the
-- lexicon lists and no rule yields comes last, with a score of 0, so that "dream" has a row for both
-- "dreamed" and "dreamt".
WITH predicted AS MATERIALIZED (
    SELECT word_id, input, output, score, probability, rule_id, rank
    FROM _store.predictions(
        (SELECT list(word ORDER BY word_id) FROM trials),
        (SELECT list(mapping_id ORDER BY word_id) FROM trials),
        (SELECT list(pairs ORDER BY word_id) FROM trials),
        finds_names := false
    )
),

outputs AS (
    SELECT word_id, output, score, probability, rank
    FROM (FROM predicted WHERE rule_id IS NOT NULL)
    FULL JOIN (SELECT word_id, unnest(listed) AS output FROM trials) USING (word_id, output)
)

SELECT
    mapping_id, lexeme, input, output, coalesce(score, 0), coalesce(probability, 0),
    list_contains(expected, output)
FROM outputs
INNER JOIN trials USING (word_id)
INNER JOIN (SELECT DISTINCT word_id, input FROM predicted) USING (word_id)
ORDER BY word_id, rank NULLS LAST, output
