-- The fitted weights other than 0, in hundredths. Each belongs to one log-linear feature: an
-- environment, a condition on the tag and a trait of a choice.
WITH fitted AS (
    SELECT unnest(context_ids) AS context_id, unnest(trait_ids) AS trait_id, unnest(weights) AS weight
    FROM fit
)

SELECT
    row_number() OVER (ORDER BY context_id, trait_id) AS weight_id,
    environment, condition, trait_id, weight
FROM fitted
INNER JOIN contexts USING (context_id)
ORDER BY weight_id
