-- The 20 best paths through each word's lattice. A path is left out if the best one is more than e⁶
-- (about 400) times as likely. It is a beam search from the left, and is exact: a path is ranked by
-- its harmony so far plus the best that can follow, which `path_prospects` gives. Paths that spell
-- the same `result` make one row, with the best of them. `share` is their summed probability.
-- The arguments are those of `path_prospects`. The nodes also need their word's `lemma`.
-- The column `stop` is the offset in the lemma at which a node ends, as `start` is where it begins.
-- It has nothing to do with the kind of node 'stop', which ends the word.
CREATE OR REPLACE MACRO _store.best_paths(nodes, links) AS TABLE
WITH RECURSIVE prospects AS MATERIALIZED (
    SELECT n.*, p.best, p.mass
    FROM _store.path_prospects(nodes, links) AS p
    INNER JOIN query_table(nodes) AS n ON p.request_id = n.request_id AND p.node_id = n.node_id
),

paths AS (
    SELECT
        -- 600 is the 6 of e⁶ in hundredths, the unit of weights. `sharpness` is the inverse
        -- temperature.
        request_id, node_id, stop, 0::BIGINT AS harmony, best - 600 / sharpness AS least_harmony,
        '' AS result, [node_id] AS node_ids, false AS is_whole
    FROM prospects
    WHERE step = 1
    UNION ALL
    (
        WITH extended AS (
            SELECT p.*, l.target, l.weight
            FROM paths AS p
            INNER JOIN query_table(links) AS l ON p.request_id = l.request_id AND p.node_id = l.source
            UNION ALL
            SELECT p.*, l.next_id, l.weight
            FROM paths AS p
            INNER JOIN _store.morph_links AS l ON p.node_id = l.choice_id
        ),

        -- The beam is kept by an aggregate, as a window takes several times as long.
        kept AS (
            SELECT e.request_id, unnest(min({
                -- Minus the best harmony that the path can reach, so that min keeps the best.
                'lack': -(e.harmony + e.weight + n.best),
                'node_ids': list_append(e.node_ids, n.node_id),
                'stop': n.stop,
                'harmony': e.harmony + e.weight + n.weight,
                'least_harmony': e.least_harmony,
                -- The lemma's letters between the last node and this one are kept as they are.
                'result': e.result || substring(n.lemma, e.stop + 1, n.start - e.stop) || n.text,
                'is_whole': n.kind = 'stop'
            }, 20), max_depth := 2)
            FROM extended AS e
            INNER JOIN prospects AS n ON e.request_id = n.request_id AND e.target = n.node_id
            WHERE e.harmony + e.weight + n.best >= e.least_harmony
            GROUP BY e.request_id
        )

        SELECT request_id, node_ids[-1], stop, harmony, least_harmony, result, node_ids, is_whole
        FROM kept
    )
),

finished AS (
    SELECT
        request_id,
        unnest(min({'lack': -harmony, 'node_ids': node_ids, 'result': result}, 20), max_depth := 2)
    FROM paths
    WHERE is_whole
    GROUP BY request_id
)

SELECT
    f.request_id,
    f.result,
    arg_min(f.node_ids, (f.lack, f.node_ids)) AS node_ids,
    -min(f.lack) AS harmony,
    -- `lack` is minus the harmony, in hundredths. The first node's mass is the sum over all paths.
    sum(exp(-origin.sharpness * f.lack / 100) / origin.mass) AS share
FROM finished AS f
INNER JOIN prospects AS origin ON f.request_id = origin.request_id AND origin.step = 1
GROUP BY f.request_id, f.result;
