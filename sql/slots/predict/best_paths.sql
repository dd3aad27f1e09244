-- Each word's 20 best paths, but for those that are over e⁶ times less likely than the best.
-- A path is extended only while it can still become one of them, which the prospect of its last
-- node tells exactly. `share` is its part of the mass of all the word's paths.
-- The arguments are those of `path_prospects`. The nodes also need their word's `lemma`.
CREATE OR REPLACE MACRO _store.best_paths(nodes, links) AS TABLE
WITH RECURSIVE prospects AS MATERIALIZED (
    SELECT n.*, p.best, p.mass
    FROM _store.path_prospects(nodes, links) AS p
    INNER JOIN query_table(nodes) AS n ON p.request_id = n.request_id AND p.node_id = n.node_id
),

paths AS (
    SELECT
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
        )

        SELECT
            e.request_id, n.node_id, n.stop, e.harmony + e.weight + n.weight, e.least_harmony,
            e.result || substring(n.lemma, e.stop + 1, n.start - e.stop) || n.text,
            list_append(e.node_ids, n.node_id),
            n.kind = 'stop'
        FROM extended AS e
        INNER JOIN prospects AS n ON e.request_id = n.request_id AND e.target = n.node_id
        WHERE e.harmony + e.weight + n.best >= e.least_harmony
        QUALIFY row_number() OVER (
            PARTITION BY e.request_id
            ORDER BY e.harmony + e.weight + n.best DESC, list_append(e.node_ids, n.node_id)
        ) <= 20
    )
)

SELECT
    p.request_id, p.result, p.node_ids, p.harmony,
    exp(origin.sharpness * p.harmony / 100) / origin.mass AS share
FROM paths AS p
INNER JOIN prospects AS origin ON p.request_id = origin.request_id AND origin.step = 1
WHERE p.is_whole
QUALIFY row_number() OVER (PARTITION BY p.request_id ORDER BY p.harmony DESC, p.node_ids) <= 20;
