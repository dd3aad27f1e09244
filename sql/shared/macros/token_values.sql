-- The values that a token allows, in order. Case=Nom,Acc gives Case=Acc and Case=Nom. What "non"
-- excludes is a value of its own, so ¬NOM/ACC gives non{ACC,NOM}. `prefix` is the token's "Case=".
CREATE OR REPLACE MACRO _store.token_values(token, prefix) AS
list_transform(
    [list_sort(list_distinct(list_transform(
        regexp_extract_all(regexp_replace(token[length(prefix) + 1:], '^¬', ''), '[^/,]+'),
        lambda _value: array_to_string(list_sort(string_split(_value, '+')), '+')
    )))],
    lambda _values: CASE
        WHEN starts_with(token, prefix || '¬')
            THEN [prefix || 'non{' || coalesce(array_to_string(_values, ','), '') || '}']
        ELSE list_transform(_values, lambda _value: prefix || _value)
    END
)[1];
