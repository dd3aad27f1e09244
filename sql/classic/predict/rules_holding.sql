-- A set of a frame's rules, as one bit for each: those whose class holds a neighbour. If the left
-- classes are [-voice], [+labial] and X, the k of "cling" gives 101.
CREATE OR REPLACE MACRO _store.rules_holding(classes, neighbour_traits) AS
array_to_string(
    list_transform(
        classes,
        lambda required: CASE WHEN _store.holds(required, neighbour_traits) THEN '1' ELSE '0' END
    ),
    ''
)::BIT;
