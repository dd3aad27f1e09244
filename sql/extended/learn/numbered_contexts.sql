-- Numbers the contexts that some lexeme stands in, under each condition that it meets. For "Hand",
-- ending in "nd" is one, and ending in "nd" with gender=f is another.
SELECT row_number() OVER (ORDER BY tier, literals, class_id, condition_id)::INTEGER AS context_id, *
FROM (
    SELECT DISTINCT tier, literals, class_id, condition_id
    FROM input_contexts
    INNER JOIN (SELECT DISTINCT input_id, condition_id FROM lexeme_conditions) USING (input_id)
)
