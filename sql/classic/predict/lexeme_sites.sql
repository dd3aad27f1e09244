-- Finds the sites of a few frames in the lexicon, with the traits of the neighbours there.
-- "sing" has a site of ɪ → ʌ in "_ ŋ ⋉", with s on its left. A rule of that frame matches the
-- site if its classes hold `on_left` and `on_right`.
--
-- `searched` is the name of a table or CTE with the columns mapping_id, focus, position,
-- left_literals and frame_text, which is the literals with the focus between them. Each of its
-- rows is searched for in every word. For the many frames of a whole grammar that is too slow,
-- so count/sites.sql and frame_matches.sql cut the words into substrings instead.
CREATE OR REPLACE MACRO _store.lexeme_sites(searched) AS TABLE
WITH starts AS (
    SELECT
        frames.*, lexemes.lexeme_id, lexemes.input, lexemes.output, lexemes.attributes,
        unnest(range(
            CASE frames.frame_text
                WHEN '' THEN _store.first_site()
                ELSE strpos(lexemes.input, frames.frame_text)
            END,
            length(lexemes.input) + 1
        )) AS start
    FROM query_table(searched) AS frames
    INNER JOIN _store.lexemes AS lexemes ON frames.mapping_id = lexemes.mapping_id
    WHERE contains(lexemes.input, frames.frame_text)
)

SELECT
    s.*,
    s.start + length(s.left_literals) AS site,
    lefts.traits AS on_left,
    rights.traits AS on_right
FROM starts AS s
INNER JOIN _store.neighbours AS lefts
    ON _store.left_neighbour(s.input, s.start, true) = lefts.neighbour
INNER JOIN _store.neighbours AS rights
    ON _store.right_neighbour(s.input, s.start + length(s.frame_text), true) = rights.neighbour
WHERE substring(s.input, s.start, length(s.frame_text)) = s.frame_text
    AND _store.position_allows(s.position, s.input, s.start + length(s.left_literals), s.focus);
