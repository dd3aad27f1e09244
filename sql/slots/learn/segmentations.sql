-- Each pair cut into a stem, with its changes, and a morph or none for each slot of its tag.
-- `alignments` holds every reading of the pair, as JSON, for the fit.
WITH cut AS (
    SELECT segment_pairs(
        list(lemma ORDER BY request_id),
        list(form ORDER BY request_id),
        list(features ORDER BY request_id),
        list(part_of_speech ORDER BY request_id),
        _store.vowels()
    ) AS pairs
    FROM training_words
)

SELECT generate_subscripts(pairs, 1) AS request_id, unnest(pairs, max_depth := 2) FROM cut
