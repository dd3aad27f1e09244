CREATE OR REPLACE MACRO main.inflect(word, attributes := NULL) AS TABLE
SELECT
    p.mapping, p.input, p.output, p.score, p.probability,
    p.rule_id, p.hits, p.scope, p.attested, p.rank
FROM _store.predictions([word::VARCHAR], [NULL::INTEGER], [attributes::VARCHAR[]]) AS p
ORDER BY p.mapping_id, p.rank;
