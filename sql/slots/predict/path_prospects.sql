-- The Viterbi and the backward algorithm in one pass, from each word's last step to its first.
-- For the paths from a node to the end of the word, `best` is the highest harmony, and `mass` the
-- sum of exp(sharpness × harmony). Both include the node's own weight. So the first node's mass is
-- the partition function. `sharpness` is the inverse temperature.
-- `nodes` names a table of `word_nodes` with `weight` and `sharpness`. `links` names one of the
-- links that `word_graphs` gives. Those between two morphs come from the table `morph_links`.
CREATE OR REPLACE MACRO _store.path_prospects(nodes, links) AS TABLE
WITH RECURSIVE own_links AS MATERIALIZED (
    SELECT l.request_id, l.source, l.target, l.weight + n.weight AS weight, n.step, n.sharpness
    FROM query_table(links) AS l
    INNER JOIN query_table(nodes) AS n ON l.request_id = n.request_id AND l.source = n.node_id
),

-- A round sees only the rows of the round before, and a link can skip steps. So every row is copied
-- on into the next round. `step` is the last one done, and `is_new` tells a row from its copies.
done AS (
    SELECT request_id, node_id, step, 0::BIGINT AS best, 1::DOUBLE AS mass, true AS is_new
    FROM query_table(nodes)
    WHERE kind = 'stop' AND side = 'suffix'
    UNION ALL
    (
        WITH reached AS (
            SELECT
                l.request_id, l.source AS node_id, l.step, l.sharpness, l.weight, d.best, d.mass
            FROM done AS d
            INNER JOIN own_links AS l
                ON d.request_id = l.request_id AND d.node_id = l.target AND d.step - 1 = l.step
            UNION ALL
            SELECT n.request_id, n.node_id, n.step, n.sharpness, l.weight + n.weight, d.best, d.mass
            FROM done AS d
            INNER JOIN query_table(nodes) AS n ON d.request_id = n.request_id AND d.step - 1 = n.step
            INNER JOIN _store.morph_links AS l ON n.node_id = l.choice_id AND d.node_id = l.next_id
            -- Only morphs and stops have these links, and their ids are the positive ones.
            WHERE d.node_id > 0 AND n.node_id > 0
        )

        SELECT
            request_id, node_id, step,
            -- Weights are stored in hundredths.
            max(weight + best), sum(exp(sharpness * weight / 100) * mass), true
        FROM reached
        GROUP BY request_id, node_id, step
        UNION ALL
        -- The copying ends at step 2, since those rows yield step 1, which starts the word.
        SELECT request_id, node_id, step - 1, best, mass, false FROM done WHERE step > 2
    )
)

SELECT request_id, node_id, best, mass FROM done WHERE is_new;
