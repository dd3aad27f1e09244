-- The sites of some lemmas from left to right, with those that can follow each. The environments
-- are those of `word_contexts`, which are the same for every tag.
WITH words AS MATERIALIZED (
    SELECT
        unnest($lemmas::VARCHAR[]) AS lemma,
        generate_subscripts($lemmas::VARCHAR[], 1) AS request_id,
        (
            SELECT list(DISTINCT {'kind': condition_kind, 'condition': ''}) FROM _store.weight_kinds
        ) AS conditions
),

places AS MATERIALIZED (FROM _store.stem_sites('words')),

offered AS MATERIALIZED (
    SELECT request_id, role, node_id, list(DISTINCT environment) AS environments
    FROM _store.word_contexts('words', 'places')
    WHERE role <> 'stem'
    GROUP BY request_id, role, node_id
),

onward AS (
    SELECT node_id, list(next_node ORDER BY next_node) AS next_nodes
    FROM _store.site_links('places')
    GROUP BY node_id
)

SELECT
    words.lemma, places.node_id, places.choice_id, places.start, places.stop,
    coalesce(whole.environments, []) AS word_environments,
    coalesce(own.environments, []) AS own_environments,
    coalesce(onward.next_nodes, []) AS next_nodes
FROM places
INNER JOIN words ON places.request_id = words.request_id
LEFT JOIN offered AS whole ON places.request_id = whole.request_id AND whole.role = 'word'
LEFT JOIN offered AS own ON places.node_id = own.node_id
LEFT JOIN onward ON places.node_id = onward.node_id
ORDER BY places.request_id, places.side <> 'prefix', places.start, places.choice_id
