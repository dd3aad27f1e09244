-- Gives each lexeme the one change that it is taken to show. "Hand → Hände" gets the pattern
-- (X)a(C+) and the template \1ä\2e, if more pairs share that than any other analysis of it.
-- A row of weight 0 gets none, and so suggests no change.
WITH listed AS (
    SELECT
        list(lexeme_id ORDER BY lexeme_id) AS lexeme_ids,
        list(trim(input, '<>') ORDER BY lexeme_id) AS inputs,
        list(trim(output, '<>') ORDER BY lexeme_id) AS outputs
    FROM _store.lexemes
    WHERE weight IS DISTINCT FROM 0
),

analysed AS (
    SELECT
        unnest(lexeme_ids) AS lexeme_id,
        unnest(analyse_pairs(inputs, outputs, _store.vowels())) AS change
    FROM listed
)

SELECT
    lexeme_id, mapping_id, input, change[1] AS pattern, change[2] AS template,
    _store.exact(coalesce(weight, 1)) AS importance
FROM analysed
INNER JOIN _store.lexemes USING (lexeme_id)
