-- One trial for each input of a lexeme in a mapping, with every output that is right for it.
-- A variant with a weight of 0 is `listed` but not in use, and so is not right.
WITH grouped AS (
    SELECT
        mapping_id, lexeme, attributes,
        min(lexeme_id) AS lexeme_id,
        arg_min(written_input, lexeme_id) AS word,
        list_sort(list(DISTINCT spelled) FILTER (weight IS DISTINCT FROM 0)) AS expected,
        list(DISTINCT spelled) AS listed
    FROM (
        SELECT tested.*, _store.spell(output, t.alphabet, t.spaced) AS spelled
        FROM tested, _store.transcription AS t
    )
    GROUP BY mapping_id, lexeme, input, attributes
    HAVING len(expected) > 0
),

described AS (
    SELECT attributes, list(pair) AS pairs
    FROM (SELECT DISTINCT attributes FROM tested)
    INNER JOIN _store.attribute_values ON _store.holds(traits, attributes)
    GROUP BY attributes
)

SELECT
    row_number() OVER (ORDER BY mapping_id, lexeme_id) AS word_id,
    mapping_id, lexeme, lexeme_id, word, pairs, expected, listed
FROM grouped
LEFT JOIN described USING (attributes)
