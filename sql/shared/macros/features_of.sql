-- A tag's features, in an order that does not depend on how it is written. A feature is a list of
-- its heads and itself, and each of those is a list of the values that it allows. So "NOM(1/2)"
-- has [[NOM]] and [[NOM], [1, 2]]. A label is only cut into words, as is any name if `literally`.
-- `tags` names a table with the column `mapping`. mingen_db/readers/tags.py reads tags alike.
CREATE OR REPLACE MACRO _store.features_of(tags, literally := false) AS TABLE
WITH tidied AS (
    SELECT DISTINCT given.mapping, _store.tidy(given.mapping) AS name
    FROM query_table(tags) AS given
),

cut AS (
    SELECT
        t.mapping,
        CASE
            WHEN _store.is_tag(t.name) AND NOT literally THEN list_filter(
                list_transform(_store.tag_pieces(t.name), lambda piece: _store.token_values(
                    piece, regexp_extract(piece, '^[^=:/¬]*[=:]')
                )),
                -- UD writes _ for no features.
                lambda token: len(token) > 0 AND token <> ['_']
            )
            ELSE list_transform(regexp_extract_all(t.name, '[^;,|() ]+|[()]'), lambda word: [word])
        END AS tokens
    FROM tidied AS t
),

-- A token's heads are found by reading up to it, and keeping the last token at each open depth.
placed AS (
    SELECT
        c.mapping,
        list_transform(c.tokens, lambda token, place: CASE
            WHEN token[1] NOT IN ('(', ')') THEN list_reduce(
                list_transform(c.tokens[:place], lambda earlier: [earlier]),
                lambda path, step: CASE step[1][1]
                    WHEN '(' THEN path || [[]::VARCHAR[]]
                    WHEN ')' THEN path[:greatest(len(path) - 1, 1)]
                    ELSE path[:len(path) - 1] || step
                END,
                [[]::VARCHAR[]]
            )
        END) AS paths
    FROM cut AS c
)

SELECT p.mapping, list_sort(list_distinct(p.paths)) AS features FROM placed AS p;
