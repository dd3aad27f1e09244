-- Turns typed words into stored forms, one row a word: "k l ɪ ŋ" becomes four characters between
-- < and >. A symbol that the grammar does not know gets a private-use character, which no literal
-- and no class but X matches.
CREATE OR REPLACE MACRO _store.encoded_words(typed_words, are_outputs) AS TABLE
WITH request AS (
    -- Arguments are read where no column can capture a name of the caller's.
    SELECT
        unnest(typed_words) AS _word,
        generate_subscripts(typed_words, 1) AS _place
),

split AS (
    SELECT
        request._place AS word_id,
        _store.read_word(
            request._word, t.spaced, t.alphabet, t.rewrites,
            CASE WHEN are_outputs THEN t.output_prefix ELSE t.input_prefix END
        ) AS segments,
        t.spaced,
        t.splits_syllables
    FROM request, _store.transcription AS t
),

lettered AS (
    SELECT
        word_id,
        spaced,
        CASE WHEN splits_syllables THEN _store.hangul_letters(segments) ELSE segments END AS symbols
    FROM split
),

placed AS (
    -- The NULL gives an empty word a row.
    SELECT
        word_id,
        spaced,
        unnest(list_append(symbols, NULL)) AS symbol,
        unnest(range(len(symbols) + 1)) AS place,
        unnest(list_transform(symbols, lambda s: list_position(symbols, s))) AS first_place
    FROM lettered
),

gathered AS (
    SELECT
        placed.word_id,
        any_value(placed.spaced) AS spaced,
        coalesce(list_sort(list({
            'place': placed.place,
            'symbol': placed.symbol,
            'code': coalesce(segments.code, chr(_store.first_unknown_code() + placed.first_place))
        }) FILTER (placed.symbol IS NOT NULL)), []) AS parts
    FROM placed
    LEFT JOIN _store.segments AS segments ON placed.symbol = segments.symbol
    GROUP BY placed.word_id
)

SELECT
    word_id,
    list_transform(parts, lambda p: p['symbol']) AS symbols,
    '<' || coalesce(array_to_string(list_transform(parts, lambda p: p['code']), ''), '') || '>'
        AS form,
    _store.join_segments(list_transform(parts, lambda p: p['symbol']), spaced) AS spelled,
    list_sort(list_distinct(list_transform(
        list_filter(parts, lambda p: unicode(p['code']) >= _store.first_unknown_code()),
        lambda p: p['symbol']
    ))) AS unknown_symbols
FROM gathered;
