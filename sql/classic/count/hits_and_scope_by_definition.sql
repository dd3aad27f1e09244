-- Counts hits and scope as rule_counts defines them: it finds the sites that a rule matches,
-- rewrites them all, applies the repairs and compares the result with the output. "tata → titi"
-- is a hit of a → i / X t _ X, and only in the scope of a → i / X _ ⋉, which yields "tati".
--
-- This is slow, so it is done only for the few lexemes that neither fast path can count. The
-- results are bitmaps of lexemes.
WITH matches AS (
    SELECT rule_id, frame_id, lexeme_id, list(site) AS matched
    FROM sites
    SEMI JOIN (FROM bitmap_lexemes WHERE needs_rewriting) USING (frame_id, lexeme_id)
    INNER JOIN rule_traits USING (frame_id)
    WHERE _store.holds(left_traits, on_left) AND _store.holds(right_traits, on_right)
    GROUP BY rule_id, frame_id, lexeme_id
),

-- Rules that match the same sites of a lexeme share one rewriting.
applications AS (
    SELECT frame_id, lexeme_id, matched, list(rule_id) AS rule_ids
    FROM matches
    GROUP BY frame_id, lexeme_id, matched
),

outcomes AS (
    SELECT
        unnest(rule_ids) AS rule_id,
        frame_id,
        lexeme_id,
        _store.repair(_store.rewrite_sites(input, matched, focus, replacement), repairs) = output
            AS is_hit
    FROM applications
    INNER JOIN _store.lexemes AS lexemes USING (lexeme_id)
    INNER JOIN _store.frames USING (frame_id)
    INNER JOIN _store.changes USING (change_id)
    LEFT JOIN mapping_repairs ON lexemes.mapping_id = mapping_repairs.mapping_id
)

SELECT
    rule_id,
    block,
    bit_or(CASE WHEN is_hit THEN flag ELSE 0::UBIGINT END) AS hits,
    bit_or(flag) AS scope
FROM outcomes
INNER JOIN lexeme_bits USING (frame_id, lexeme_id)
GROUP BY rule_id, block
