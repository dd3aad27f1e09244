-- Numbers the contexts that can get weights. A context is an environment with a condition on the
-- tag, such as `end:ak` with PL. One that occurs only once is left out if its scale is below 1,
-- since a single pair could then not outweigh the L1 penalty.
WITH counted AS (
    SELECT
        environment, condition, condition_kind,
        split_part(environment, ':', 1) AS environment_kind,
        count(*) > 1 OR bool_or(role = 'morph') AS recurs
    FROM context_uses
    GROUP BY environment, condition, condition_kind
),

scales AS (
    SELECT environment_kind, condition_kind, max(scale) AS scale
    FROM _store.weight_kinds
    GROUP BY environment_kind, condition_kind
)

SELECT
    row_number() OVER (ORDER BY environment, condition, condition_kind) AS context_id,
    environment, condition, environment_kind, condition_kind
FROM counted
INNER JOIN scales USING (environment_kind, condition_kind)
WHERE recurs OR scale >= 1
