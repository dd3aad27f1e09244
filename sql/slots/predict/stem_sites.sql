-- Each place where a cut or a change can apply to a word. `start` and `stop` count the letters
-- before its focus and up to its end. A change has a letter on each side, and needs one of its
-- licences, or two if it only inserts. `words` names a table made by `tagged_words`.
CREATE OR REPLACE MACRO _store.stem_sites(words) AS TABLE
WITH starts AS (
    SELECT request_id, lemma, unnest(range(length(lemma) + 1)) AS start FROM query_table(words)
),

spans AS (
    SELECT request_id, lemma, start, unnest(range(start, length(lemma) + 1)) AS stop FROM starts
),

matched AS (
    SELECT
        spans.request_id, spans.start, spans.stop,
        c.choice_id, c.kind, c.side, c.focus, c.text, c.licences,
        substring(spans.lemma, 1, spans.start) AS to_left,
        substring(spans.lemma, spans.stop + 1) AS to_right
    FROM spans
    INNER JOIN _store.choices AS c
        ON substring(spans.lemma, spans.start + 1, spans.stop - spans.start) = c.focus
    WHERE c.kind IN ('cut', 'change')
)

SELECT
    -- Negative, so that a site and a morph can both be a node of one graph.
    -row_number() OVER (ORDER BY request_id, start, choice_id) AS node_id,
    * EXCLUDE (licences)
FROM matched
WHERE CASE side
    WHEN 'prefix' THEN start = 0 AND (to_right <> '' OR focus = '')
    WHEN 'suffix' THEN to_right = ''
    ELSE to_left <> '' AND to_right <> ''
        AND len(list_intersect(licences, _store.site_licences(to_left, to_right)))
            > (focus = '')::INTEGER
END;
