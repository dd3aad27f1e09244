-- The rule that an output names: for each path, the precedence of its rarest stem change. A cut and
-- the morph that replaces it count as one change, such as y → i. The arguments name tables made by
-- `best_paths` and `stem_sites`.
CREATE OR REPLACE MACRO _store.cited_rules(found_paths, sites) AS TABLE
WITH visits AS (
    SELECT request_id, node_ids, unnest(node_ids) AS node_id FROM query_table(found_paths)
),

beside AS (
    SELECT v.request_id, v.node_ids, c.side, c.text
    FROM visits AS v
    INNER JOIN _store.choices AS c ON v.node_id = c.choice_id
    -- Position 0 is the stem's slot, which holds what replaces a cut.
    WHERE c.position = 0
)

SELECT v.request_id, v.node_ids, min(k.precedence) AS precedence
FROM visits AS v
INNER JOIN query_table(sites) AS s ON v.request_id = s.request_id AND v.node_id = s.node_id
LEFT JOIN beside AS b ON v.request_id = b.request_id AND v.node_ids = b.node_ids AND s.side = b.side
INNER JOIN _store.stem_changes AS c
    ON s.side = c.place AND s.focus = c.focus AND coalesce(b.text, s.text) = c.replacement
INNER JOIN _store.kept_rules AS k ON c.rule_id = k.rule_id
GROUP BY v.request_id, v.node_ids;
