-- The first $most hits and exceptions of many rules. It does what rule_lexemes does, but finds
-- each frame's sites once for all its rules, where rule_lexemes would find them for each.
WITH wanted AS (
    SELECT
        rules.rule_id, rules.frame_id,
        lefts.traits | conditions.traits AS left_traits,
        rights.traits AS right_traits
    FROM _store.rules AS rules
    INNER JOIN _store.conditions AS conditions USING (condition_id)
    INNER JOIN _store.classes AS lefts ON rules.left_class = lefts.class_id
    INNER JOIN _store.classes AS rights ON rules.right_class = rights.class_id
    WHERE rules.rule_id IN (SELECT unnest($rule_ids::INTEGER[]))
),

searched AS (
    SELECT
        frame_id, changes.*, left_literals,
        left_literals || focus || right_literals AS frame_text
    FROM _store.frames
    INNER JOIN _store.changes AS changes USING (change_id)
    WHERE frame_id IN (SELECT frame_id FROM wanted)
),

sites AS MATERIALIZED (
    SELECT
        frame_id, change_id, each_site, lexeme_id, site,
        on_left | attributes AS on_left,
        on_right
    FROM _store.lexeme_sites('searched')
),

applications AS (
    SELECT rule_id, change_id, lexeme_id, list_sort(list(site)) AS matched
    FROM sites
    INNER JOIN wanted USING (frame_id)
    WHERE _store.holds(wanted.left_traits, sites.on_left)
        AND _store.holds(wanted.right_traits, sites.on_right)
    GROUP BY rule_id, change_id, lexeme_id, CASE WHEN each_site THEN site END
),

distinct_applications AS (
    SELECT change_id, lexeme_id, matched, list(rule_id) AS rule_ids
    FROM applications
    GROUP BY change_id, lexeme_id, matched
),

results AS (
    SELECT
        rule_ids, lexeme_id,
        _store.repair(_store.rewrite_sites(input, matched, focus, replacement), repairs) = output
            AS is_hit
    FROM distinct_applications
    INNER JOIN _store.changes USING (change_id)
    INNER JOIN _store.lexemes USING (lexeme_id, mapping_id)
    LEFT JOIN _store.ordered_repairs() AS phonology USING (mapping_id)
),

outcomes AS (
    SELECT rule_id, lexeme_id, bool_or(is_hit) AS is_hit
    FROM (SELECT unnest(rule_ids) AS rule_id, lexeme_id, is_hit FROM results)
    GROUP BY rule_id, lexeme_id
)

SELECT
    rule_id,
    count(*) FILTER (is_hit) AS hits,
    count(*) AS scope,
    coalesce(min(lexeme_id, $most) FILTER (is_hit), []) AS support,
    coalesce(min(lexeme_id, $most) FILTER (NOT is_hit), []) AS exceptions
FROM outcomes
GROUP BY rule_id
