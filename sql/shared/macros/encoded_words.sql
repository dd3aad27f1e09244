-- Encodes a list of typed words, such as ['k l ɪ ŋ'], with a row for each. Its place is its
-- word_id.
CREATE OR REPLACE MACRO _store.encoded_words(typed_words, are_outputs) AS TABLE
WITH request AS (
    -- Arguments are read where no column can capture a name of the caller's.
    SELECT
        unnest(typed_words) AS _word,
        generate_subscripts(typed_words, 1) AS _place
),

listed_words AS (SELECT request._place AS word_id, request._word AS typed FROM request)

FROM _store.encoded_rows('listed_words', are_outputs);
