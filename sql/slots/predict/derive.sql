-- A word's likeliest outputs, each with its best derivation and the rarest stem change in that. It
-- builds the word's lattice, weighs its nodes and links, and finds the best paths. `share` is the
-- output's probability. A tag that cannot be read, such as XYZ or N;*, gets no row.
-- `requested_words` names a table or CTE like `requests`.
CREATE OR REPLACE MACRO _store.derive(requested_words) AS TABLE
WITH asked AS MATERIALIZED (
    SELECT r.*, row_number() OVER (ORDER BY r.word_id, r.mapping_id) AS request_id
    FROM query_table(requested_words) AS r
),

tagged AS MATERIALIZED (FROM _store.calibrated_words('asked')),

places AS MATERIALIZED (FROM _store.stem_sites('tagged')),

unweighted AS MATERIALIZED (FROM _store.word_nodes('tagged', 'places')),

graphs AS MATERIALIZED (FROM _store.word_graphs('tagged', 'places', 'unweighted')),

-- `sharpness` is the inverse temperature.
weighted AS MATERIALIZED (
    SELECT n.*, g.weight, w.lemma, w.sharpness
    FROM unweighted AS n
    INNER JOIN graphs AS g ON n.request_id = g.request_id AND n.node_id = g.source
    INNER JOIN tagged AS w ON n.request_id = w.request_id
    WHERE g.target IS NULL
),

arcs AS (FROM graphs WHERE target IS NOT NULL),

winners AS MATERIALIZED (FROM _store.best_paths('weighted', 'arcs'))

SELECT
    r.word_id, coalesce(r.mapping_id, w.mapping_id) AS mapping_id,
    r.mapping_as_given AS mapping, r.form, r.spelled AS input, r.unknown_symbols,
    r.request_id, p.node_ids, p.harmony,
    -- Rounded, so that the last digit does not depend on the threads.
    round(p.share * w.trust, 8) AS share,
    _store.spell_result(p.result || w.trailing_word, r.form, r.symbols, t.alphabet, t.spaced)
        AS output,
    cited.precedence
FROM asked AS r
CROSS JOIN _store.transcription AS t
INNER JOIN tagged AS w ON r.request_id = w.request_id
LEFT JOIN winners AS p ON r.request_id = p.request_id
LEFT JOIN _store.cited_rules('winners', 'places') AS cited
    ON p.request_id = cited.request_id AND p.node_ids = cited.node_ids
WHERE r.mapping_id IS NOT NULL OR (len(w.features) > 0 AND NOT contains(r.mapping, '*'));
