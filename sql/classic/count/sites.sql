-- Every place where a lexeme holds a frame's literals and focus, found by joining its
-- substrings on equality. A site is good if rewriting it alone gives the lexeme's output.
WITH cores AS (
    SELECT
        frames.frame_id, changes.*,
        frames.left_literals || changes.focus || frames.right_literals AS core,
        length(frames.left_literals) AS left_length,
        repairs
    FROM _store.frames AS frames
    INNER JOIN _store.changes AS changes USING (change_id)
    LEFT JOIN mapping_repairs ON changes.mapping_id = mapping_repairs.mapping_id
),

-- Only the substrings that have the length and the boundaries of some core are worth cutting.
shapes AS (
    SELECT DISTINCT
        mapping_id, length(core) AS size, core[1] = '<' AS at_start, core[-1] = '>' AS at_end
    FROM cores
),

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
        cores.frame_id,
        spans.lexeme_id,
        spans.attributes,
        (spans.start + cores.left_length)::INTEGER AS site,
        _store.left_neighbour(spans.input, spans.start, true) AS left_neighbour,
        _store.right_neighbour(spans.input, spans.stop, true) AS right_neighbour,
        _store.rewrite_site(spans.input, site, cores.focus, cores.replacement) AS result,
        _store.repair(result, cores.repairs) = spans.output AS is_good,
        result <> spans.output AS needs_repair
    FROM spans
    INNER JOIN cores
        ON spans.mapping_id = cores.mapping_id
        AND substring(spans.input, spans.start, spans.stop - spans.start) = cores.core
    WHERE _store.position_allows(cores.position, spans.input, site, cores.focus)
)

SELECT
    frame_id, lexeme_id, site, is_good, needs_repair,
    lefts.traits | attributes AS on_left,
    rights.traits AS on_right
FROM found
INNER JOIN _store.neighbours AS lefts ON found.left_neighbour = lefts.neighbour
INNER JOIN _store.neighbours AS rights ON found.right_neighbour = rights.neighbour
