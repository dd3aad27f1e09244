-- Lists the choices that the weights are fitted to: "Hand" could take -e, -en or umlaut with -e,
-- and only the last is good. Changes that give a lexeme the same result share an outcome. Each
-- lexeme is in one of five folds, and lexemes with the same input are held out together.
WITH folds AS (
    SELECT lexeme_id, dense_rank() OVER (ORDER BY md5(written_input)) % 5 AS fold
    FROM _store.lexemes
    WHERE weight IS DISTINCT FROM 0
)

SELECT
    change_id, lexeme_id, is_good, fold,
    coalesce(weight, 1) AS importance,
    dense_rank() OVER (ORDER BY lexeme_id, result) AS outcome
FROM sites
INNER JOIN folds USING (lexeme_id)
