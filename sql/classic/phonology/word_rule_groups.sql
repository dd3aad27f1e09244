-- Groups the word-specific rules, so that each group generalizes to one of its change's broadest
-- rules. Mostly a change has one group: "hum", "beg" and all other verbs with ∅ → d. But an infix
-- needs some context. If its words share none, it has a group for each thing that some of them
-- share: those after an l, those before a nasal, those that are feminine. `shared` names that.
WITH members AS (
    SELECT
        change_id, position, left_context, right_context, attributes,
        count(*) OVER (PARTITION BY change_id) AS rules_of_change
    FROM possible_word_rules
    INNER JOIN _store.lexemes USING (lexeme_id)
    INNER JOIN _store.changes USING (change_id)
    WHERE $phonology AND EXISTS (FROM _store.illicit)
),

infix_sides AS (
    SELECT
        *,
        unnest(['left', 'right']) AS side,
        unnest([
            _store.left_neighbour(left_context, length(left_context) + 1, false),
            _store.right_neighbour(right_context, 1, false)
        ]) AS neighbour
    FROM members
    WHERE position = 'infix'
),

single_traits AS (
    SELECT cast_to_type(unnest(context_traits()), traits) AS trait
    FROM _store.neighbours
    WHERE neighbour = _store.no_neighbour()
),

grouped AS (
    SELECT *, 'change' AS shared FROM members WHERE position <> 'infix'

    UNION ALL BY NAME

    SELECT *, concat(side, ' segment ', neighbour) AS shared FROM infix_sides

    UNION ALL BY NAME

    SELECT *, concat(side, ' trait ', trait) AS shared
    FROM infix_sides
    INNER JOIN _store.neighbours USING (neighbour)
    INNER JOIN single_traits ON _store.holds(trait, traits | attributes)
),

sized AS (
    SELECT *, count(*) OVER (PARTITION BY change_id, shared) = rules_of_change AS has_all
    FROM grouped
)

SELECT change_id, shared, left_context, right_context, attributes
FROM sized
QUALIFY has_all OR NOT bool_or(has_all) OVER (PARTITION BY change_id)
