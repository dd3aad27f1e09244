-- For each training pair, the changes that could apply to its input, each under its broadest rule.
-- "sing" might take ∅ → d, ɪ → æ or ɪ → ʌ, and "hum" only the first.
--
-- A change's broadest rule covers the words of all its others, so any rule with the largest scope
-- will do. But an infix needs some context, and so may have no one such rule. All of its are tried.
WITH scopes AS (
    SELECT rule_id, change_id, scope, position = 'infix' AS is_infix
    FROM _store.rules
    INNER JOIN _store.rule_counts USING (rule_id)
    INNER JOIN _store.frames USING (frame_id)
    INNER JOIN _store.changes USING (change_id)
),

tried AS (
    SELECT arg_max(rule_id, scope) AS rule_id
    FROM scopes
    WHERE NOT is_infix
    GROUP BY change_id

    UNION ALL

    SELECT rule_id FROM scopes WHERE is_infix
),

rules AS (
    SELECT frame_id, left_traits, right_traits FROM rule_traits SEMI JOIN tried USING (rule_id)
),

matched AS (
    SELECT DISTINCT lexeme_id, change_id
    FROM sites
    SEMI JOIN rules
        ON sites.frame_id = rules.frame_id
        AND _store.holds(left_traits, on_left)
        AND _store.holds(right_traits, on_right)
    INNER JOIN _store.frames ON sites.frame_id = frames.frame_id
)

SELECT lexeme_id, list_sort(list(change_id)) AS possible
FROM matched
GROUP BY lexeme_id
