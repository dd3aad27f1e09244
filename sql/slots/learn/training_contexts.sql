-- The same by number, for the fit. A row of its matrix is a word, or a node in one of its roles.
SELECT
    list_position(['word', 'site', 'stem', 'affix', 'morph'], role)::TINYINT AS role,
    (CASE role WHEN 'word' THEN request_id ELSE abs(node_id) END)::INTEGER AS place,
    context_id::INTEGER AS context_id
FROM context_uses
INNER JOIN contexts USING (environment, condition, condition_kind)
