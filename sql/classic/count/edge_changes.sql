-- Lists the changes whose rules all stand at the same edge of the word, such as the suffix ∅ → d
-- of "hum → hummed". Such a change has only one possible site in a word, which makes impugnment
-- cheaper.
SELECT change_id
FROM _store.frames
GROUP BY change_id
HAVING bool_and(right_literals = '>') OR bool_and(left_literals = '<')
