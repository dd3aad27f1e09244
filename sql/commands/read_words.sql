-- How the grammar splits typed words into segments, and which of those it does not know.
SELECT symbols, spelled, unknown_symbols
FROM _store.encoded_words($words::VARCHAR[], $are_outputs::BOOLEAN)
ORDER BY word_id
