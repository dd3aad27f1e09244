-- Finds each rule's weakest residue, for the changes that can have several sites in a word. Two
-- rules may then share a word by different sites, as a → i / ⋊ t _ X and a → i / X _ ⋉ share
-- "tata", so their contexts do not tell whose words include whose. Their bitmaps of lexemes are
-- compared instead, in mingen_db/models/classic/residues.py.
WITH bitmaps AS (
    SELECT rule_id, block, hits, scope FROM hits_and_scope_fast_bitmaps
    UNION ALL
    SELECT rule_id, block, hits, scope FROM hits_and_scope_by_definition
),

by_change AS (
    SELECT
        change_id,
        any_value(rules.mapping_id) AS mapping_id,
        list(rule_id) AS rule_ids,
        list(block) AS blocks,
        list(hits) AS hits,
        list(scope) AS scopes
    FROM bitmaps
    INNER JOIN _store.rules AS rules USING (rule_id)
    INNER JOIN _store.frames USING (frame_id)
    ANTI JOIN edge_changes USING (change_id)
    WHERE $impugn
    GROUP BY change_id
),

wanted AS (
    SELECT change_id, list(rule_id) AS wanted
    FROM _store.rules
    ANTI JOIN idle_rules USING (rule_id)
    INNER JOIN _store.frames USING (frame_id)
    ANTI JOIN edge_changes USING (change_id)
    WHERE $impugn
    GROUP BY change_id
),

weights AS (
    SELECT change_id, list(weight ORDER BY lexeme_id) AS weights
    FROM (SELECT DISTINCT change_id, lexeme_id FROM lexeme_bits)
    INNER JOIN _store.lexemes USING (lexeme_id)
    WHERE weight IS NOT NULL
    GROUP BY change_id
)

SELECT
    mapping_id,
    unnest(
        weakest_residues(
            rule_ids, blocks, hits, scopes, wanted, coalesce(weights, []), $upper_alpha
        ),
        max_depth := 2
    )
FROM by_change
INNER JOIN wanted USING (change_id)
LEFT JOIN weights USING (change_id)
