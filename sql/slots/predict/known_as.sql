-- A feature as the grammar knows it. If no tag of the lexicon has ACC alone, that is its {ACC/NOM}.
-- If none has {ACC/NOM}, that is its ACC. `meanings` maps each value to such a feature.
CREATE OR REPLACE MACRO _store.known_as(feature, known, meanings) AS
CASE
    WHEN list_contains(known, feature) THEN feature
    ELSE coalesce(
        list_any_value(list_transform(_store.values_of(feature), lambda _value: meanings[_value])),
        feature
    )
END;
