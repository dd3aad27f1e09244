-- The sites of a word: each place where a cut or a change can apply, such as the i of "singen" for
-- i → a. `start` and `stop` count the letters before its focus and up to its end. A change has a
-- letter on each side. One of its `site_licences` must hold, or two if it only inserts.
-- `words` names a table made by `tagged_words`.
CREATE OR REPLACE MACRO _store.stem_sites(words) AS TABLE
WITH starts AS (
    SELECT request_id, lemma, unnest(range(length(lemma) + 1)) AS start FROM query_table(words)
),

spans AS (
    SELECT
        request_id, lemma, start,
        unnest(range(start, least(start + longest, length(lemma)) + 1)) AS stop
    FROM starts, (SELECT max(length(c.focus)) AS longest FROM _store.choices AS c)
),

focused AS MATERIALIZED (
    SELECT
        request_id, start, stop,
        substring(lemma, start + 1, stop - start) AS focus,
        substring(lemma, 1, start) AS to_left,
        substring(lemma, stop + 1) AS to_right,
        unnest(CASE
            WHEN to_left <> '' AND to_right <> '' THEN _store.site_licences(to_left, to_right)
            ELSE list_filter(['prefix', 'suffix'], lambda side: CASE side
                WHEN 'prefix' THEN to_left = '' AND to_right <> ''
                ELSE to_right = ''
            END)
        END) AS licence
    FROM spans
    WHERE substring(lemma, start + 1, stop - start) IN (SELECT c.focus FROM _store.choices AS c)
),

-- A cut's only licence is the name of its side, which `focused` gives to the spans at that end.
licensed AS (
    SELECT choice_id, kind, side, focus, text, unnest(coalesce(licences, [side])) AS licence
    FROM _store.choices
    WHERE kind IN ('cut', 'change')
)

SELECT
    -- Negative, so that a site and a morph can both be a node of one lattice.
    -row_number() OVER (ORDER BY f.request_id, f.start, c.choice_id) AS node_id,
    f.request_id, f.start, f.stop, f.to_left, f.to_right, c.choice_id, c.kind, c.side, c.focus, c.text
FROM focused AS f
INNER JOIN licensed AS c ON f.focus = c.focus AND f.licence = c.licence
GROUP BY
    f.request_id, f.start, f.stop, f.to_left, f.to_right, c.choice_id, c.kind, c.side, c.focus, c.text
-- Each row is a licence that holds. An insertion needs more than one.
HAVING count(*) > (c.kind = 'change' AND c.focus = '')::INTEGER;
