-- Each pair split into a stem, with its cuts and changes, and the morphs of its tag's features. The
-- work is done in models/slots/segmenting.py. `alignments` holds all the pair's candidate
-- alignments, as JSON, for the fit.
WITH cut AS (
    SELECT segment_pairs(
        list(lemma ORDER BY request_id),
        list(form ORDER BY request_id),
        list(features ORDER BY request_id),
        list(part_of_speech ORDER BY request_id),
        string_agg(_store.melody(lemma || form), '')
    ) AS pairs
    FROM training_words
)

SELECT generate_subscripts(pairs, 1) AS request_id, unnest(pairs, max_depth := 2) FROM cut
