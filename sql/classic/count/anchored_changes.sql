-- The changes whose rules all stand at the same edge, and so have one possible site in a word.
SELECT change_id
FROM _store.frames
GROUP BY change_id
HAVING bool_and(right_literals = '>') OR bool_and(left_literals = '<')
