-- Lists Student's t at the upper alpha for the scope of each residue.
WITH scopes AS (
    SELECT list(DISTINCT scope) AS scopes FROM residues HAVING count(*) > 0
)

SELECT unnest(scopes) AS scope, unnest(student_t(scopes, $upper_alpha)) AS t
FROM scopes
