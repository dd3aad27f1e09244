-- Lists the frequency and the weight of each lexeme that has either, as numbers whose sums are
-- exact. If "dream" has 100 tokens and "dreamt" a weight of 0.3, that pair has 30 of them.
SELECT
    lexeme_id,
    _store.exact(frequency * coalesce(weight, 1)) AS frequency,
    _store.exact(weight) AS weight
FROM _store.lexemes
WHERE frequency IS NOT NULL OR weight IS NOT NULL
