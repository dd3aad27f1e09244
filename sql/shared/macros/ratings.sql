-- Scores the one word of `typed_outputs` as an output of the one of `typed_words`, in each mapping.
-- The other arguments are those of `requests`.
CREATE OR REPLACE MACRO _store.ratings(typed_words, typed_outputs, given_pairs, mapping_names)
AS TABLE
WITH derived_words AS (
    FROM _store.derivations(
        typed_words, [NULL::INTEGER], given_pairs, mapping_names := mapping_names
    )
),

-- Read outside the join, where a caller's column `input` would be taken for r.input.
wanted_outputs AS (FROM _store.encoded_words(typed_outputs, true)),

-- The row of the best way to the output, or one with no rank. Its word_id carries the output.
rated_words AS (
    SELECT r.* REPLACE (
        o.spelled AS word_id,
        [_store.ranks_yielding(r.outputs, o.spelled, o.typed, t.spaced)[1]] AS ranks
    )
    FROM _store.ranked_outputs('derived_words') AS r
    INNER JOIN wanted_outputs AS o ON r.word_id = o.word_id
    CROSS JOIN _store.transcription AS t
    -- A mapping that the grammar cannot inflect for gives no row, as a score of 0 would mislead.
    WHERE r.mapping_id IS NOT NULL OR r.outputs[1]['share'] IS NOT NULL
)

SELECT s.* REPLACE (s.word_id AS output) FROM _store.scored_outputs('rated_words') AS s;
