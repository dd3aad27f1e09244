-- Decides how each frame counts each lexeme. One that is not listed here has a single site, and
-- is left to hits_and_scope_fast_sums. Listed are those with several sites, which must still
-- count once, and all those whose sets impugnment has to compare.
--
-- Most of them are a hit just when a rule matches the one site that gives their output and no
-- other, like "tata → tati" for a → i. They go to hits_and_scope_fast_bitmaps. The rest may be a
-- hit with several sites rewritten, like "tata → titi". They are marked `needs_rewriting`, and go
-- to hits_and_scope_by_definition.
WITH counted AS MATERIALIZED (
    SELECT
        frame_id, lexeme_id,
        count(*) AS sites,
        count(*) FILTER (gives_output) AS good_sites
    FROM sites
    WHERE _store.in_slice(frame_id, $slice, $slices)
    GROUP BY frame_id, lexeme_id
    HAVING count(*) > 1 OR $impugn
),

frames AS (
    SELECT
        frame_id,
        each_site,
        length(focus) > 1 AS may_overlap,
        $impugn AND change_id NOT IN (FROM edge_changes) AS compares_sets,
        _store.checksum(replacement, repaired) - _store.checksum(focus, repaired) AS shift
    FROM (FROM _store.frames SEMI JOIN counted USING (frame_id))
    INNER JOIN _store.changes USING (change_id)
    CROSS JOIN repaired_segments
),

-- Rewriting k sites shifts a form's checksum k times as far as rewriting one. So a lexeme with
-- any other shift cannot be a hit that way. A match by chance costs only time.
lexemes AS (
    SELECT
        lexeme_id,
        _store.checksum(output, repaired) - _store.checksum(input, repaired) AS shift
    FROM (FROM _store.lexemes SEMI JOIN counted USING (lexeme_id)), repaired_segments
)

SELECT
    frame_id,
    lexeme_id,
    CASE
        WHEN each_site OR sites = 1 THEN false
        WHEN good_sites > 1 OR (good_sites = 1 AND may_overlap) THEN true
        WHEN frames.shift = 0 THEN lexemes.shift = 0
        ELSE lexemes.shift % frames.shift = 0
            AND lexemes.shift // frames.shift BETWEEN 2 AND sites
    END AS needs_rewriting
FROM counted
INNER JOIN frames USING (frame_id)
INNER JOIN lexemes USING (lexeme_id)
WHERE sites > 1 OR compares_sets
