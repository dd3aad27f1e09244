SELECT symbols, spelled, unknown_symbols
FROM _store.encoded_words($words::VARCHAR[], $are_outputs::BOOLEAN)
ORDER BY word_id
