-- Lists every context that each lexeme stands in, under each condition that it meets. "Hand" has a
-- hundred or so, which makes this the longest table, so it holds only their numbers.
WITH of_inputs AS MATERIALIZED (
    SELECT input_id, condition_id, context_id
    FROM input_contexts
    INNER JOIN (SELECT DISTINCT input_id, condition_id FROM lexeme_conditions) USING (input_id)
    INNER JOIN numbered_contexts USING (tier, literals, class_id, condition_id)
)

SELECT lexeme_id, context_id
FROM of_inputs
INNER JOIN lexeme_conditions USING (input_id, condition_id)
