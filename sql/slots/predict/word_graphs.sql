-- The summed weights of each node of a word's lattice, where `target` is NULL, and of each link
-- that starts or ends at a site.
-- The arguments name tables made by `tagged_words`, `stem_sites` and `word_nodes`.
CREATE OR REPLACE MACRO _store.word_graphs(words, sites, nodes) AS TABLE
WITH by_trait AS (
    SELECT c.request_id, c.role, c.node_id, w.trait_id, sum(w.weight)::INTEGER AS weight
    FROM _store.word_contexts(words, sites) AS c
    INNER JOIN _store.choice_weights AS w
        ON c.environment = w.environment AND c.condition = w.condition
    GROUP BY c.request_id, c.role, c.node_id, w.trait_id
)

SELECT u.request_id, u.source, u.target, coalesce(sum(by_trait.weight), 0)::INTEGER AS weight
FROM _store.weighed_choices(nodes, sites) AS u
INNER JOIN _store.choice_traits AS t ON u.choice_id = t.choice_id
LEFT JOIN by_trait
    ON u.request_id = by_trait.request_id
    AND u.role = by_trait.role
    AND u.node_id = by_trait.node_id
    AND t.trait_id = by_trait.trait_id
GROUP BY u.request_id, u.source, u.target;
