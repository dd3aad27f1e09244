-- What each of some rules makes of every lexeme in its scope.
CREATE OR REPLACE MACRO _store.rule_results(wanted_rules) AS TABLE
WITH wanted AS (
    SELECT
        rules.rule_id, frames.change_id, frames.tier, frames.literals, classes.traits,
        conditions.traits AS condition, conditions.mapping_id AS only_mapping
    FROM (SELECT unnest(wanted_rules) AS _wanted) AS request
    INNER JOIN _store.rules AS rules ON request._wanted = rules.rule_id
    INNER JOIN _store.tier_frames AS frames ON rules.frame_id = frames.frame_id
    INNER JOIN _store.conditions AS conditions ON rules.condition_id = conditions.condition_id
    INNER JOIN _store.classes AS classes ON rules.left_class = classes.class_id
),

rewritten AS (
    SELECT
        c.change_id,
        unnest(
            _store.rewrite_words(string_agg(l.lexeme_id || l.input, ''), c.pattern, c.template)
        ) AS site
    FROM (
        SELECT *, _store.like_pattern(pattern) AS like_pattern FROM _store.pattern_changes
    ) AS c
    SEMI JOIN wanted ON c.change_id = wanted.change_id
    INNER JOIN _store.mapping_groups AS grouped ON c.group_id = grouped.group_id
    INNER JOIN _store.lexemes AS l
        ON grouped.mapping_id = l.mapping_id AND l.input LIKE c.like_pattern
    GROUP BY c.change_id, c.pattern, c.template
),

sites AS MATERIALIZED (
    SELECT
        r.change_id, r.site['result'] AS result, tiers.tier,
        l.lexeme_id, l.mapping_id, l.input, l.output, l.attributes,
        _store.tier_text(tiers.tier, l.input) AS tier_text
    FROM rewritten AS r
    INNER JOIN (SELECT DISTINCT change_id, tier FROM wanted) AS tiers
        ON r.change_id = tiers.change_id
    INNER JOIN _store.lexemes AS l ON r.site['word_id'] = l.lexeme_id
)

SELECT w.rule_id, s.lexeme_id, s.input, s.output, s.result
FROM sites AS s
INNER JOIN _store.neighbours AS n ON _store.edge_neighbour(s.tier, s.tier_text) = n.neighbour
INNER JOIN wanted AS w ON s.change_id = w.change_id AND s.tier = w.tier
WHERE coalesce(w.only_mapping = s.mapping_id, true)
    AND _store.holds(w.condition, s.attributes)
    AND _store.holds(w.traits, n.traits)
    AND CASE w.tier
        WHEN 'anywhere' THEN contains(s.input, w.literals)
        ELSE ends_with(s.tier_text, w.literals)
    END;
