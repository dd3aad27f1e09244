-- The segments of typed words that only the IPA chart knows, each with the first word that
-- has it and any segment of the lexicon with the very same features.
WITH used AS (
    SELECT symbol, min(word_id) AS word_id
    FROM (
        SELECT word_id, unnest(symbols) AS symbol
        FROM _store.encoded_words($words::VARCHAR[], false)
    )
    GROUP BY symbol
)

SELECT used.symbol, used.word_id, min(twins.symbol) AS twin
FROM used
INNER JOIN _store.segments AS own ON used.symbol = own.symbol AND own.in_reserve
LEFT JOIN _store.segments AS twins ON twins.in_lexicon AND own.feature_values = twins.feature_values
GROUP BY used.symbol, used.word_id
ORDER BY used.word_id, used.symbol
