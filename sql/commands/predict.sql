-- Each word's $top best outputs in each mapping, or all of them.
SELECT
    word_id, unknown_symbols,
    mapping, input, output, score, probability, rule_id, hits, scope, attested
FROM _store.predictions(
    $words::VARCHAR[], $mapping_ids::INTEGER[], $attributes::VARCHAR[][], mapping_names := $tags,
    finds_names := $finds_names
)
WHERE rank <= coalesce($top::BIGINT, rank)
ORDER BY word_id, mapping_id, rank
