-- A mapping's kept rules that a word with the attributes $pairs can undergo, best first.
WITH described AS (
    SELECT coalesce(
        bit_or(traits),
        (SELECT traits FROM _store.neighbours WHERE neighbour = _store.no_neighbour())
    ) AS traits
    FROM _store.attribute_values
    WHERE list_contains($pairs::VARCHAR[], pair)
)

SELECT
    changes.focus, changes.replacement, changes.position, changes.each_site,
    rules.left_class, frames.left_literals, frames.right_literals, rules.right_class,
    rules.score
FROM _store.kept_rules AS rules
INNER JOIN _store.frames AS frames ON rules.frame_id = frames.frame_id
INNER JOIN _store.changes AS changes ON frames.change_id = changes.change_id
INNER JOIN _store.conditions AS conditions ON rules.condition_id = conditions.condition_id
CROSS JOIN described
WHERE rules.mapping_id = $mapping_id AND _store.holds(conditions.traits, described.traits)
ORDER BY rules.precedence
