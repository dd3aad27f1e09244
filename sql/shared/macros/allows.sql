-- Whether one feature of a tag allows all the values of another, as NOM/ACC does those of ACC.
CREATE OR REPLACE MACRO _store.allows(wide, narrow) AS
len(wide) = len(narrow)
AND list_bool_and(list_transform(wide, lambda _own, _depth: list_has_all(_own, narrow[_depth])));
