-- The contexts of every pair, as `word_contexts` gives them for a word to be inflected. The role
-- 'morph' is added: what a morph offers the next one outwards, such as `edge:r` after "ler". That
-- is the same in every word, so those rows have no pair, and have the morph's choice_id as their
-- node.
WITH words AS (FROM training_words),

sites AS (FROM training_sites)

SELECT role, request_id, node_id, environment, condition, condition_kind
FROM _store.word_contexts('words', 'sites')
UNION ALL
SELECT 'morph', 0, choice_id, unnest(_store.morph_environments(text, side)), '', 'always'
FROM _store.choices
WHERE kind = 'morph'
