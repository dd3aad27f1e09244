-- Student's t for every scope that a residue could have.
WITH scopes AS (
    SELECT range(2, max(scope) + 1)::INTEGER[] AS scopes
    FROM _store.rule_counts
    HAVING $impugn
)

SELECT unnest(scopes) AS scope, unnest(student_t(scopes, $upper_alpha)) AS t
FROM scopes
