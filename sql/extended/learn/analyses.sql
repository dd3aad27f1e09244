-- Gives each lexeme the one change that it is taken to show. "Hand → Hände" gets the pattern
-- (X)a(C+) and the template \1ä\2e, if more pairs share that than any other analysis of it.
WITH listed AS (
    SELECT
        list(lexeme_id ORDER BY lexeme_id) AS lexeme_ids,
        list(trim(input, '<>') ORDER BY lexeme_id) AS inputs,
        list(trim(output, '<>') ORDER BY lexeme_id) AS outputs
    FROM _store.lexemes
),

analysed AS (
    SELECT
        unnest(lexeme_ids) AS lexeme_id,
        unnest(analyse_pairs(inputs, outputs, _store.vowels())) AS change
    FROM listed
)

SELECT lexeme_id, mapping_id, change[1] AS pattern, change[2] AS template
FROM analysed
INNER JOIN _store.lexemes USING (lexeme_id)
