-- The morphs of each row of the lexicon, for the view `slots`.
SELECT unnest(lexeme_ids) AS lexeme_id, side, position, feature, morph
FROM training_morphs
INNER JOIN training_words USING (request_id)
ORDER BY lexeme_id, side, position
