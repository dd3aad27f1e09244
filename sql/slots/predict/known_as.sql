-- Each feature as the grammar knows it. If no tag of the lexicon has ACC alone, that is its
-- ACC/NOM. If none has ACC/NOM, that is its ACC. `meanings` maps each value to such a feature.
CREATE OR REPLACE MACRO _store.known_as(features, known, meanings) AS
list_sort(list_distinct(list_transform(features, lambda _feature: CASE
    WHEN list_contains(known, _feature) THEN _feature
    ELSE coalesce(
        list_any_value(list_transform(string_split(_feature, '/'), lambda _value: meanings[_value])),
        _feature
    )
END)));
