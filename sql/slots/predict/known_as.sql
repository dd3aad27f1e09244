-- The feature of the grammar that stands in for one of a tag. If the lexicon has {ACC/NOM} and
-- never ACC alone, ACC is read as {ACC/NOM}. If it has ACC and never {ACC/NOM}, that is read as
-- ACC. `meanings` maps each value to the feature that allows it.
CREATE OR REPLACE MACRO _store.known_as(feature, known, meanings) AS
CASE
    WHEN list_contains(known, feature) THEN feature
    ELSE coalesce(
        list_any_value(list_transform(_store.values_of(feature), lambda _value: meanings[_value])),
        feature
    )
END;
