-- Whether a tag's features allow those of another: N;NOM/ACC;SG covers N;ACC;SG, but not N;ACC.
CREATE OR REPLACE MACRO _store.covers(own, asked) AS
len(own) = len(asked)
AND list_bool_and(list_transform(asked, lambda _narrow: list_bool_or(
    list_transform(own, lambda _wide: _store.allows(_wide, _narrow))
)))
AND list_bool_and(list_transform(own, lambda _wide: list_bool_or(
    list_transform(asked, lambda _narrow: _store.allows(_wide, _narrow))
)));
