-- Generalizes each group of word-specific rules to one rule: "hum", "beg", "play" and the rest
-- give ∅ → d / X [+voice] _ ⋉, or something wider. Between them these rules apply wherever any
-- rule of their change would. So repairs can be learned before the rules that depend on them.
WITH members AS (
    SELECT
        *,
        any_value(left_context) OVER same_group AS some_left,
        any_value(right_context) OVER same_group AS some_right
    FROM word_rule_groups
    WINDOW same_group AS (PARTITION BY change_id, shared)
),

-- The literals are what every member shares with any one of them.
cut AS (
    SELECT
        change_id, shared, left_context, right_context, attributes,
        length(left_context) + 1
            - min(_store.shared_end(left_context, some_left, length(some_left))) OVER same_group
            AS start,
        1 + min(_store.shared_start(right_context, some_right, length(some_right))) OVER same_group
            AS stop
    FROM members
    WINDOW same_group AS (PARTITION BY change_id, shared)
),

generalized AS (
    SELECT
        change_id,
        any_value(substring(left_context, start)) AS left_literals,
        any_value(substring(right_context, 1, stop - 1)) AS right_literals,
        bit_and(lefts.traits) AS left_traits,
        bit_and(rights.traits) AS right_traits,
        bit_and(attributes) AS condition
    FROM cut
    INNER JOIN _store.neighbours AS lefts
        ON _store.left_neighbour(left_context, start, $edge_classes) = lefts.neighbour
    INNER JOIN _store.neighbours AS rights
        ON _store.right_neighbour(right_context, stop, $edge_classes) = rights.neighbour
    GROUP BY change_id, shared
)

SELECT DISTINCT
    change_id, left_literals, right_literals, condition,
    -- Standing at the edge makes no class on its own.
    CASE WHEN left_traits = edge.traits THEN bare.traits ELSE left_traits END AS left_traits,
    CASE WHEN right_traits = edge.traits THEN bare.traits ELSE right_traits END AS right_traits
FROM generalized, _store.neighbours AS bare, _store.neighbours AS edge
WHERE bare.neighbour = _store.no_neighbour() AND edge.neighbour = _store.edge_only()
