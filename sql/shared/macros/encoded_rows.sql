-- Turns typed words into stored forms: "k l ɪ ŋ" becomes four characters between < and >. A symbol
-- that the grammar does not know gets a private-use character, which no literal and no class but X
-- matches. `typed_rows` names a table or CTE with a column `typed`, whose columns are all kept.
CREATE OR REPLACE MACRO _store.encoded_rows(typed_rows, are_outputs) AS TABLE
WITH tidied AS (
    SELECT w.* REPLACE (_store.tidy(coalesce(w.typed, '')) AS typed)
    FROM query_table(typed_rows) AS w
),

split AS (
    SELECT
        tidied.*,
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
        w.* EXCLUDE (segments, splits_syllables),
        CASE
            WHEN w.splits_syllables THEN _store.hangul_letters(w.segments)
            ELSE w.segments
        END AS symbols
    FROM split AS w
),

coded AS (
    SELECT
        w.*,
        list_transform(w.symbols, lambda s: coalesce(
            inventory.codes[list_position(inventory.symbols, s)],
            chr(_store.first_unknown_code() + list_position(w.symbols, s))
        )) AS codes
    FROM lettered AS w, _store.inventory() AS inventory
)

SELECT
    coded.* EXCLUDE (spaced, codes),
    concat('<', array_to_string(codes, ''), '>') AS form,
    _store.join_segments(symbols, spaced) AS spelled,
    list_sort(list_distinct(
        list_filter(symbols, lambda s, place: unicode(codes[place]) >= _store.first_unknown_code())
    )) AS unknown_symbols
FROM coded;
