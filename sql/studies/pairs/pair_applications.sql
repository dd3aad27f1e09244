-- Tests each cell pair on its own inputs: lists the sites at which each change applies to a lexeme,
-- with the best generalized rule that applies it so. This is what the macro derivations does for a
-- typed word, but it starts from the sites that learning has already found.
--
-- A word-specific rule prunes no generalized one, so the kept rules less the word-specific ones
-- are the grammar of the generalized rules alone.
WITH rules AS (
    SELECT kept.frame_id, precedence, left_traits, right_traits
    FROM _store.kept_rules AS kept
    INNER JOIN rule_traits USING (rule_id)
    ANTI JOIN word_specific_frames ON kept.frame_id = word_specific_frames.frame_id
),

frames AS (
    SELECT frame_id, change_id, each_site
    FROM _store.frames
    SEMI JOIN rules USING (frame_id)
    INNER JOIN _store.changes USING (change_id)
),

tested AS MATERIALIZED (
    SELECT
        frame_id, change_id, lexeme_id, site, on_left, on_right,
        each_site OR count(*) OVER (PARTITION BY frame_id, lexeme_id) = 1 AS is_alone
    FROM sites
    INNER JOIN frames USING (frame_id)
),

-- Where a site is rewritten alone, only its neighbours decide which rule is best.
winners AS (
    SELECT frame_id, on_left, on_right, min(precedence) AS precedence
    FROM (SELECT DISTINCT frame_id, on_left, on_right FROM tested WHERE is_alone)
    INNER JOIN rules USING (frame_id)
    WHERE _store.holds(left_traits, on_left) AND _store.holds(right_traits, on_right)
    GROUP BY frame_id, on_left, on_right
),

together AS (
    SELECT lexeme_id, change_id, precedence, list(site) AS matched
    FROM tested
    INNER JOIN rules USING (frame_id)
    WHERE NOT is_alone
        AND _store.holds(left_traits, on_left) AND _store.holds(right_traits, on_right)
    GROUP BY lexeme_id, change_id, precedence
)

SELECT lexeme_id, change_id, [site] AS matched, min(precedence) AS precedence
FROM tested
INNER JOIN winners USING (frame_id, on_left, on_right)
WHERE is_alone
GROUP BY lexeme_id, change_id, site

UNION ALL

SELECT lexeme_id, change_id, matched, min(precedence)
FROM together
GROUP BY lexeme_id, change_id, matched
