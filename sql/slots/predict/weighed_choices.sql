-- Which contexts weigh on which node or link of a word's lattice. A row pairs the contexts that
-- have this `role` and `node_id` in `word_contexts` with the traits of `choice_id`. Their weights
-- go to the node `source` if `target` is NULL, and otherwise to the link between the two.
-- Links between two morphs are the same in every word, and are in the table `morph_links`.
-- `nodes` and `sites` name tables made by `word_nodes` and `stem_sites`.
CREATE OR REPLACE MACRO _store.weighed_choices(nodes, sites) AS TABLE
-- Each union has two branches. DuckDB regroups a longer one on storing it, and the file's macro
-- would then seem to have been edited.
WITH of_nodes AS (
    SELECT
        request_id, 'word' AS role, 0 AS node_id, choice_id,
        own.node_id AS source, NULL::BIGINT AS target
    FROM query_table(nodes) AS own
    UNION ALL
    SELECT request_id, 'site', node_id, choice_id, node_id, NULL
    FROM query_table(sites)
    WHERE kind = 'change'
),

of_links AS (
    SELECT request_id, 'stem', node_id, next_id, node_id, next_node
    FROM _store.site_links(sites)
    UNION ALL
    SELECT
        cut.request_id, 'affix', cut.node_id, affix.choice_id,
        CASE cut.side WHEN 'suffix' THEN cut.node_id ELSE affix.node_id END,
        CASE cut.side WHEN 'suffix' THEN affix.node_id ELSE cut.node_id END
    FROM query_table(sites) AS cut
    INNER JOIN query_table(nodes) AS affix
        ON cut.request_id = affix.request_id AND cut.side = affix.side
    INNER JOIN _store.choices AS c ON affix.node_id = c.choice_id
    LEFT JOIN _store.choice_pairs AS seen
        ON cut.choice_id = seen.choice_id AND affix.choice_id = seen.next_id
    -- A morph of the stem's slot, at position 0, follows only the cuts that it has replaced.
    WHERE c.position IS DISTINCT FROM 0 OR seen.choice_id IS NOT NULL
)

FROM of_nodes UNION ALL FROM of_links;
