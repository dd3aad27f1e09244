-- The distinct pairs, shuffled by a hash so that neither the lexicon's order nor the spelling of a
-- tag has a say. Some are held out of the first fit, to calibrate it: all the pairs of a fifth of
-- the tags, and an eighth of the other pairs. Above 2,500 pairs these shares shrink, so that the
-- number held out stays the same.
WITH written AS (
    SELECT m.name, coalesce(array_to_string(t.properties, ';'), '') AS tag
    FROM _store.mappings AS m
    LEFT JOIN training_tags AS t ON m.name = t.mapping
),

pairs AS (
    SELECT
        l.input AS form, l.output, min(m.name) AS mapping, l.attributes AS attribute_traits,
        list(l.lexeme_id ORDER BY l.lexeme_id) AS lexeme_ids,
        row_number() OVER (
            ORDER BY md5_number_lower(concat_ws(' ', l.input, l.output, t.tag, l.attributes))
        ) AS request_id,
        -- `lot` is the random number that decides whether a pair is held out.
        -- Variants are held out together, or each would pass for an error of the fit.
        md5_number_lower(concat_ws(' ', l.input, t.tag)) AS lot,
        least(1, 2500 / count(*) OVER ()) AS rate
    FROM _store.lexemes AS l
    INNER JOIN _store.mappings AS m USING (mapping_id)
    INNER JOIN written AS t ON m.name = t.name
    GROUP BY l.input, l.output, t.tag, l.attributes
),

tagged AS (
    SELECT words.*, pairs.lexeme_ids, trim(pairs.output, '<>') AS whole, pairs.lot, pairs.rate
    FROM _store.tagged_words('pairs') AS words
    INNER JOIN pairs USING (request_id)
)

SELECT
    * EXCLUDE (whole, lot, rate),
    CASE
        WHEN ends_with(whole, trailing_word) AND whole <> trailing_word
            THEN substring(whole, 1, length(whole) - length(trailing_word))
        ELSE whole
    END AS form,
    -- 200 in 1,000 is a fifth, and 125 an eighth.
    md5_number_lower(features::VARCHAR) % 1000 < 200 * rate OR lot % 1000 < 125 * rate
        AS is_held_out
FROM tagged
ORDER BY request_id
