-- Each tag's features, which get slots, and its properties, of which conditions are made.
-- "N;IN+ABL;PL" has the features N, IN, ABL and PL, and ABL+IN is a further property. A token of
-- several values, such as {ACC/NOM}, is one feature. `tags` names a table with the column
-- `mapping`.
CREATE OR REPLACE MACRO _store.tag_features(tags) AS TABLE
WITH tokens AS (
    SELECT
        t.mapping,
        t.token,
        list_filter(coalesce(t.head, []), lambda h: list_contains(kept.heads, h)) AS heads,
        CASE
            WHEN r.is_literal THEN regexp_extract_all(t.token[1], '[^+.:]+')
            WHEN len(t.token) = 1 AND NOT contains(t.token[1], '{')
                THEN regexp_extract_all(t.token[1], '(?:[0-9](?:\.[0-9]+)+|[^+.:])+')
        END AS parts,
        -- In a cell's name such as nom.sg.n, "n" is the neuter.
        CASE
            WHEN t.depth = 0 AND len(t.token) = 1
                AND (r.is_literal OR NOT _store.is_cell_name(t.mapping))
                THEN _store.word_class(t.token[1], r.is_literal)
        END AS word_class
    FROM _store.tag_tokens(tags) AS t
    CROSS JOIN _store.tag_reading AS r
    CROSS JOIN (SELECT list(h.head) AS heads FROM _store.tag_heads AS h) AS kept
)

SELECT
    tokens.mapping,
    coalesce(arg_max(token[1], (word_class, token[1])) FILTER (word_class > 0), '')
        AS part_of_speech,
    list_sort(list_distinct(flatten(list(coalesce(
        list_transform(parts, lambda part: _store.feature_name([part], heads)),
        [_store.feature_name(token, heads)]
    ))))) AS features,
    list_sort(list_distinct(features || list(_store.feature_name(token, heads)))) AS properties
FROM tokens
GROUP BY tokens.mapping;
