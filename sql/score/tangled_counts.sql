-- Hits and scope among the few lexemes whose outcome depends on just which sites a rule
-- matches. Each is rewritten once for every set of sites that some rule matches.
WITH matches AS (
    SELECT rules.rule_id, cell_id, lexeme_id, list(site) AS matched
    FROM sites
    SEMI JOIN (FROM repeaters WHERE is_tangled) USING (cell_id, lexeme_id)
    INNER JOIN _store.neighbours AS lefts ON sites.left_neighbour = lefts.neighbour
    INNER JOIN _store.neighbours AS rights ON sites.right_neighbour = rights.neighbour
    INNER JOIN _store.rules AS rules USING (cell_id)
    WHERE get_bit(lefts.classes, rules.left_class) = 1
        AND get_bit(rights.classes, rules.right_class) = 1
    GROUP BY rules.rule_id, cell_id, lexeme_id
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
