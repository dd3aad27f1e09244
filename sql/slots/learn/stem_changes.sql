-- The rules of this model: each change inside a stem, such as i → a, and each cut with what
-- replaces it, such as y → i at the end. A cut can always be replaced by nothing, even if no pair
-- does that.
WITH used AS (
    SELECT side AS place, cut AS focus, morph AS replacement, request_id
    FROM training_morphs
    -- Position 0 is the stem's slot. The place of a change inside the stem is ''.
    WHERE position = 0
    UNION
    SELECT '', focus, replacement, request_id FROM training_changes
    UNION
    SELECT side, focus, '', NULL FROM _store.choices WHERE kind = 'cut'
)

SELECT
    row_number() OVER (ORDER BY place DESC, focus, replacement) AS rule_id,
    place, focus, replacement,
    list_sort(coalesce(flatten(list(words.lexeme_ids)), [])) AS lexeme_ids
FROM used
LEFT JOIN training_words AS words USING (request_id)
GROUP BY place, focus, replacement
ORDER BY rule_id
