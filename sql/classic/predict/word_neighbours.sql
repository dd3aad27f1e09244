-- Adds to each word the neighbour before each position and the neighbour at it, as their places
-- among the `ordered_neighbours` and as traits. In "<klɪŋ>", `lefts[3]` is the k at the word's
-- edge. The first place is that of no neighbour, which also stands for a symbol that is not known.
CREATE OR REPLACE MACRO _store.word_neighbours(words) AS TABLE
WITH placed AS (
    SELECT
        w.*, n.traits,
        list_prepend(1, list_transform(string_split(w.form, ''), lambda code, nth: coalesce(
            list_position(n.neighbours, _store.neighbour_of(code, nth = _store.first_site())), 1
        ))) AS lefts,
        list_append(list_transform(string_split(w.form, ''), lambda code, nth: coalesce(
            list_position(n.neighbours, _store.neighbour_of(code, nth = length(w.form) - 1)), 1
        )), 1) AS rights
    FROM query_table(words) AS w, _store.ordered_neighbours() AS n
)

SELECT
    p.* EXCLUDE (traits),
    list_transform(p.lefts, lambda place: p.traits[place]) AS left_traits,
    list_transform(p.rights, lambda place: p.traits[place]) AS right_traits
FROM placed AS p;
