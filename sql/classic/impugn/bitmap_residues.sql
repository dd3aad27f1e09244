-- Where a change can have several sites in a word, two rules may share a word by different
-- sites, so their sets of words are compared directly.
WITH bitmaps AS (
    SELECT rule_id, block, hits, scope FROM plain_bitmaps
    UNION ALL
    SELECT rule_id, block, hits, scope FROM tangled_bitmaps
),

by_change AS (
    SELECT
        any_value(rules.mapping_id) AS mapping_id,
        list(rule_id) AS rule_ids,
        list(block) AS blocks,
        list(hits) AS hits,
        list(scope) AS scopes
    FROM bitmaps
    INNER JOIN _store.rules AS rules USING (rule_id)
    INNER JOIN _store.frames USING (frame_id)
    ANTI JOIN anchored_changes USING (change_id)
    WHERE $impugn
    GROUP BY change_id
)

SELECT
    mapping_id,
    unnest(weakest_residues(rule_ids, blocks, hits, scopes, $upper_alpha), max_depth := 2)
FROM by_change
