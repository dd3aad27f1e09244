-- A word's derivations are the paths through a lattice, whose nodes are its choices from left to
-- right: the stop before the prefixes, the prefixes, the stem's sites, the suffixes and the last
-- stop. `step` numbers those places. The rival morphs of a slot share one, and a path takes at most
-- one node at each. `words` and `sites` name tables made by `tagged_words` and `stem_sites`.
CREATE OR REPLACE MACRO _store.word_nodes(words, sites) AS TABLE
WITH slots AS (
    -- The feature '' is that of the stem's slot and of the stops, which every word has.
    SELECT request_id, length(lemma) AS letters, unnest(features || ['']) AS feature
    FROM query_table(words)
),

nodes AS (
    SELECT
        slots.request_id, c.choice_id::BIGINT AS node_id, c.choice_id, c.kind, c.side, c.text,
        CASE c.side WHEN 'prefix' THEN 0 ELSE slots.letters END AS start,
        start AS stop,
        -- How far out from the stem it stands. A stop has no position.
        coalesce(c.position + 1, 'infinity'::DOUBLE) AS distance
    FROM slots
    INNER JOIN _store.choices AS c ON slots.feature = coalesce(c.feature, '')
    WHERE c.kind IN ('morph', 'stop')
    UNION ALL
    SELECT request_id, node_id, choice_id, kind, side, text, start, stop, 0
    FROM query_table(sites)
)

SELECT
    * EXCLUDE (distance),
    dense_rank() OVER (
        PARTITION BY request_id
        ORDER BY
            list_position(['prefix', '', 'suffix'], side),
            CASE side WHEN 'prefix' THEN -distance WHEN 'suffix' THEN distance ELSE start END
    )::INTEGER AS step
FROM nodes;
