-- The training pairs that the metrics count, each with its lexeme. A variant with a weight of 0 is
-- listed but not in use. A lexeme's pairs share a total of 1, so "dreamed" and "dreamt" have a
-- half each, or else their parts of the lexeme's weights.
SELECT
    lexeme_id, mapping_id, lexeme, input, attributes,
    coalesce(weight, 1) / coalesce(
        nullif(sum(_store.exact(weight)) OVER own, 0), count(*) OVER own
    ) AS share
FROM _store.lexemes
INNER JOIN (SELECT lexeme_id, lexeme FROM _store.lexeme_extras) USING (lexeme_id)
WHERE weight IS DISTINCT FROM 0
WINDOW own AS (PARTITION BY mapping_id, lexeme)
