-- The lexemes that a frame counts in bitmaps: those with several sites there, and all of them
-- where impugnment has to compare sets of words. Where a rule rewrites every site at once,
-- most are hits just when it matches their one good site and no other. The rest are tangled.
WITH frames AS (
    SELECT
        frame_id,
        each_site,
        length(focus) > 1 AS may_overlap,
        $impugn AND change_id NOT IN (FROM anchored_changes) AS takes_all,
        _store.weight(replacement, repaired) - _store.weight(focus, repaired) AS gain
    FROM _store.frames
    INNER JOIN _store.changes USING (change_id)
    CROSS JOIN repaired_segments
),

-- Rewriting k sites adds k times the change's weight to a form's, whatever each segment
-- weighs. With arbitrary weights that seldom holds by chance, and always when it should.
lexemes AS (
    SELECT lexeme_id, _store.weight(output, repaired) - _store.weight(input, repaired) AS gain
    FROM _store.lexemes, repaired_segments
),

counted AS (
    SELECT frame_id, lexeme_id, count(*) AS sites, count(*) FILTER (is_good) AS good_sites
    FROM sites
    GROUP BY frame_id, lexeme_id
)

SELECT
    frame_id,
    lexeme_id,
    CASE
        WHEN each_site OR sites = 1 THEN false
        WHEN good_sites > 1 OR (good_sites = 1 AND may_overlap) THEN true
        WHEN frames.gain = 0 THEN lexemes.gain = 0
        ELSE lexemes.gain % frames.gain = 0 AND lexemes.gain // frames.gain BETWEEN 2 AND sites
    END AS is_tangled
FROM counted
INNER JOIN frames USING (frame_id)
INNER JOIN lexemes USING (lexeme_id)
WHERE sites > 1 OR takes_all
