-- Takes tags apart. "N;LOC(SG;PSS(2,PL))" has the tokens N and LOC at depth 0, SG and PSS under
-- the head LOC, and 2 and PL under PSS. `tags` names a table with the column `mapping`.
CREATE OR REPLACE MACRO _store.tag_tokens(tags) AS TABLE
WITH split AS (
    SELECT t.mapping, regexp_extract_all(t.mapping, '[^;,|\s()]+|[()]') AS pieces
    FROM (SELECT DISTINCT given.mapping FROM query_table(tags) AS given) AS t
),

placed AS (
    SELECT
        split.mapping,
        unnest(pieces) AS token,
        -- What comes before the token, without the parentheses that are closed by then.
        unnest(list_transform(pieces, lambda piece, place: list_reduce(
            ['', '', ''],
            lambda kept, level: regexp_replace(kept, '\([^()]*\)', '', 'g'),
            coalesce(array_to_string(pieces[1:place - 1], ' '), '')
        ))) AS still_open
    FROM split
)

SELECT
    placed.mapping,
    token,
    regexp_extract(still_open, '([^ ()]+) \([^(]*$', 1) AS head,
    length(still_open) - length(replace(still_open, '(', '')) AS depth
FROM placed
WHERE token NOT IN ('(', ')');
