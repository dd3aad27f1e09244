-- The queries in this folder give the fit its arrays, with every id counted from 0.
-- `chosen` lists the choices of the derivation that the segmentation found.
WITH made AS (
    SELECT request_id, 'morph' AS kind, side, feature, '' AS focus, morph AS text
    FROM training_morphs
    UNION
    SELECT request_id, 'cut', side, '', cut, '' FROM training_morphs
    UNION
    SELECT request_id, 'change', '', '', focus, replacement FROM training_changes
),

chosen AS (
    SELECT request_id, list(choice_id - 1) AS chosen
    FROM made
    INNER JOIN (SELECT * REPLACE (coalesce(feature, '') AS feature) FROM _store.choices)
        USING (kind, side, feature, focus, text)
    GROUP BY request_id
)

SELECT lemma, alignments, features, len(lexeme_ids) AS copies, is_held_out, chosen
FROM training_words
INNER JOIN segmentations USING (request_id)
INNER JOIN chosen USING (request_id)
ORDER BY request_id
