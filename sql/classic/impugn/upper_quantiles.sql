-- Lists Student's t at the upper alpha for every scope that a residue could have. A residue of
-- one word, such as "burn" alone, impugns nothing, so the scopes start at 2.
WITH scopes AS (
    SELECT range(2, max(scope) + 1)::INTEGER[] AS scopes
    FROM _store.rule_counts
    HAVING $impugn
)

SELECT unnest(scopes) AS scope, unnest(student_t(scopes, $upper_alpha)) AS t
FROM scopes
