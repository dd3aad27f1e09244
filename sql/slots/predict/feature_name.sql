-- The name of a feature that may allow several values. The values 1 and 2 under the head NOM give
-- "{NOM(1)/NOM(2)}", and under no head "{1/2}". The value 1 alone gives "NOM(1)" or "1".
CREATE OR REPLACE MACRO _store.feature_name(allowed, heads) AS
format(
    CASE WHEN len(allowed) > 1 OR len(heads) > 1 THEN '{{{}}}' ELSE '{}' END,
    array_to_string(
        CASE
            WHEN len(heads) = 0 THEN allowed
            ELSE flatten(list_transform(heads, lambda _head: list_transform(
                allowed, lambda _value: _head || '(' || _value || ')'
            )))
        END,
        '/'
    )
);
