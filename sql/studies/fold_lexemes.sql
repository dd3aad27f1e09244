-- What each run learns from: its mapping's lexemes outside its fold, the first `size` in order.
WITH places AS (
    SELECT
        fold_run.fold, lexeme,
        row_number() OVER (PARTITION BY fold_run.fold ORDER BY any_value(turn)) AS place
    FROM (SELECT DISTINCT fold FROM runs) AS fold_run
    INNER JOIN (SELECT DISTINCT lexeme, fold, turn FROM membership) AS others
        ON fold_run.fold <> others.fold
    GROUP BY fold_run.fold, lexeme
)

SELECT
    row_number() OVER (ORDER BY runs.mapping_id, entries.lexeme_id) AS lexeme_id,
    runs.mapping_id,
    entries.* EXCLUDE (lexeme_id, mapping)
FROM runs
INNER JOIN places ON runs.fold = places.fold
INNER JOIN membership ON places.lexeme = membership.lexeme
INNER JOIN entries ON membership.lexeme_id = entries.lexeme_id AND runs.mapping = entries.mapping
-- A --fold-column may spread a lexeme's rows over several folds.
WHERE membership.fold <> runs.fold AND places.place <= coalesce(runs.size, places.place)
ORDER BY 1
