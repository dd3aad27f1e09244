-- Finds the sites: every place where a lexeme's input has a frame's literals and focus, with the
-- traits of the neighbours there. "sing" has a site of ɪ → ʌ in "_ ŋ ⋉", with s on its left.
-- `gives_output` says whether rewriting that site alone, with the repairs, yields the lexeme's
-- output. Here it does not, since that is "sang".
--
-- There are too many frames to search each word for each, as the macro lexeme_sites does. So the
-- words are cut into substrings, which are joined with the frames' texts on equality.
WITH searched AS (
    SELECT
        frames.frame_id, changes.*,
        frames.left_literals || changes.focus || frames.right_literals AS frame_text,
        length(frames.left_literals) AS left_length,
        repairs
    FROM _store.frames AS frames
    INNER JOIN _store.changes AS changes USING (change_id)
    LEFT JOIN mapping_repairs ON changes.mapping_id = mapping_repairs.mapping_id
),

-- Only substrings with the length and the boundaries of some frame's text are worth cutting.
shapes AS (
    SELECT DISTINCT
        mapping_id,
        length(frame_text) AS size,
        frame_text[1] = '<' AS at_start,
        frame_text[-1] = '>' AS at_end
    FROM searched
),

-- A substring includes a boundary just if the frame's text does. `room` is what it leaves over.
starts AS (
    SELECT
        lexeme_id, mapping_id, input, output, attributes, size,
        unnest(range(
            CASE WHEN at_end THEN room + 1 WHEN at_start THEN 1 ELSE 2 END,
            CASE WHEN at_start THEN 2 WHEN at_end THEN room + 2 ELSE room + 1 END
        )) AS start
    FROM (
        SELECT *, length(input) - size AS room
        FROM _store.lexemes INNER JOIN shapes USING (mapping_id)
    )
    WHERE CASE WHEN at_start AND at_end THEN room = 0 ELSE room > 0 END
),

spans AS (
    SELECT *, start + size AS stop FROM starts
),

found AS (
    SELECT
        frames.frame_id,
        spans.lexeme_id,
        spans.attributes,
        (spans.start + frames.left_length)::INTEGER AS site,
        _store.left_neighbour(spans.input, spans.start, true) AS left_neighbour,
        _store.right_neighbour(spans.input, spans.stop, true) AS right_neighbour,
        _store.rewrite_site(spans.input, site, frames.focus, frames.replacement) AS result,
        _store.repair(result, frames.repairs) = spans.output AS gives_output,
        result <> spans.output AS needs_repair
    FROM spans
    INNER JOIN searched AS frames
        ON spans.mapping_id = frames.mapping_id
        AND substring(spans.input, spans.start, spans.stop - spans.start) = frames.frame_text
    WHERE _store.position_allows(frames.position, spans.input, site, frames.focus)
)

SELECT
    frame_id, lexeme_id, site, gives_output, needs_repair,
    lefts.traits | attributes AS on_left,
    rights.traits AS on_right
FROM found
INNER JOIN _store.neighbours AS lefts ON found.left_neighbour = lefts.neighbour
INNER JOIN _store.neighbours AS rights ON found.right_neighbour = rights.neighbour
