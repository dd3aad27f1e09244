-- A row for each token of each tag, with the values that it allows. "N;LOC(SG;PSS(2,PL))" has the
-- tokens N and LOC at depth 0, SG and PSS under the head LOC, and 2 and PL under PSS. `tags` names
-- a table with the column `mapping`.
CREATE OR REPLACE MACRO _store.tag_tokens(tags) AS TABLE
WITH paths AS (
    SELECT t.mapping, unnest(t.features) AS path
    FROM _store.features_of(
        tags, literally := (SELECT r.is_literal FROM _store.tag_reading AS r)
    ) AS t
)

SELECT p.mapping, p.path[-1] AS token, p.path[-2] AS head, len(p.path) - 1 AS depth FROM paths AS p;
