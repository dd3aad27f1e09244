-- The vowels, and the runs of them in the lexicon's inputs from the commonest.
WITH runs AS (
    SELECT unnest(regexp_extract_all(input, '[' || _store.vowels() || ']+')) AS run
    FROM _store.lexemes
)

SELECT
    (
        SELECT coalesce(list(symbol), [])
        FROM _store.segments
        WHERE regexp_matches(code, '[' || _store.vowels() || ']')
    ) AS vowels,
    coalesce(list(run ORDER BY uses DESC, run), []) AS runs
FROM (SELECT run, count(*) AS uses FROM runs GROUP BY run)
