-- `context_uses` in numbers, for the fit. `place` is the word, the site or the morph that has the
-- context. fitting/corpus.py names the five roles in this order.
SELECT
    list_position(['word', 'site', 'stem', 'affix', 'morph'], role)::TINYINT AS role,
    -- A site's node_id is negative.
    (CASE role WHEN 'word' THEN request_id ELSE abs(node_id) END)::INTEGER AS place,
    context_id::INTEGER AS context_id
FROM context_uses
INNER JOIN contexts USING (environment, condition, condition_kind)
