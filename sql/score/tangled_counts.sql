-- Hits and scope among the few lexemes whose outcome depends on just which sites a rule
-- matches. Each is rewritten once for every set of sites that some rule matches.
WITH matches AS (
    SELECT rule_id, cell_id, lexeme_id, list(site) AS matched
    FROM sites
    SEMI JOIN (FROM repeaters WHERE is_tangled) USING (cell_id, lexeme_id)
    INNER JOIN rule_traits USING (cell_id)
    WHERE _store.holds(left_traits, on_left) AND _store.holds(right_traits, on_right)
    GROUP BY rule_id, cell_id, lexeme_id
),

applications AS (
    SELECT cell_id, lexeme_id, matched, list(rule_id) AS rule_ids
    FROM matches
    GROUP BY cell_id, lexeme_id, matched
),

outcomes AS (
    SELECT
        unnest(rule_ids) AS rule_id,
        _store.rewrite_sites(input, matched, focus, replacement) = output AS is_hit
    FROM applications
    INNER JOIN _store.lexemes USING (lexeme_id)
    INNER JOIN _store.cells USING (cell_id)
    INNER JOIN _store.changes USING (change_id)
)

SELECT rule_id, count(*) FILTER (is_hit) AS hits, count(*) AS scope
FROM outcomes
GROUP BY rule_id
