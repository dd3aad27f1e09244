-- Turns typed words into stored forms, one row a word: "k l ɪ ŋ" becomes four characters between
-- < and >. A symbol that the grammar does not know gets a private-use character, which no literal
-- and no class but X matches. NULL is read as the empty word.
CREATE OR REPLACE MACRO _store.encoded_words(typed_words, are_outputs) AS TABLE
WITH request AS (
    -- Arguments are read where no column can capture a name of the caller's.
    SELECT
        unnest(typed_words) AS _word,
        generate_subscripts(typed_words, 1) AS _place
),

tidied AS (
    SELECT request._place AS word_id, _store.tidy(coalesce(request._word, '')) AS typed FROM request
),

-- The lexicon's own segments come first, so that a search seldom goes far.
inventory AS (
    SELECT
        list(s.symbol ORDER BY s.segment_id) AS symbols,
        list(s.code ORDER BY s.segment_id) AS codes
    FROM _store.segments AS s
),

split AS (
    SELECT
        tidied.word_id,
        _store.preprocess(
            _store.split_word(tidied.typed, t.spaced, t.alphabet),
            t.rewrites,
            CASE WHEN are_outputs THEN t.output_prefix ELSE t.input_prefix END
        ) AS segments,
        t.spaced,
        t.splits_syllables
    FROM tidied, _store.transcription AS t
),

lettered AS (
    SELECT
        word_id,
        spaced,
        CASE WHEN splits_syllables THEN _store.hangul_letters(segments) ELSE segments END AS symbols
    FROM split
),

coded AS (
    SELECT
        w.*,
        list_transform(w.symbols, lambda s: coalesce(
            inventory.codes[list_position(inventory.symbols, s)],
            chr(_store.first_unknown_code() + list_position(w.symbols, s))
        )) AS codes
    FROM lettered AS w, inventory
)

SELECT
    word_id,
    symbols,
    concat('<', array_to_string(codes, ''), '>') AS form,
    _store.join_segments(symbols, spaced) AS spelled,
    list_sort(list_distinct(
        list_filter(symbols, lambda s, place: unicode(codes[place]) >= _store.first_unknown_code())
    )) AS unknown_symbols
FROM coded;
