-- The conditions that a tag meets, each with its kind. ACC;PL meets "ACC", "PL", "ACC and PL",
-- "just ACC;PL", the empty condition that always holds, and "no SG" if `possible` has SG.
CREATE OR REPLACE MACRO _store.tag_conditions(properties, possible) AS
[
    {'kind': 'always', 'condition': ''},
    {'kind': 'tag', 'condition': 'just ' || coalesce(array_to_string(properties, ';'), '')}
]
|| list_transform(properties, lambda p: {'kind': 'feature', 'condition': p})
|| list_transform(
    list_filter(possible, lambda p: NOT list_contains(properties, p)),
    lambda p: {'kind': 'absent', 'condition': 'no ' || p}
)
|| flatten(list_transform(properties, lambda p, place: list_transform(
    properties[place + 1:], lambda other: {'kind': 'pair', 'condition': p || ' and ' || other}
)));
