-- Which site can come next after which. A stem is a cut at its start, any changes, and a cut at its
-- end, with a kept letter between each two, unless the end cut takes the whole lemma. Two changes
-- follow each other only if they did in some pair. `sites` names a table made by `stem_sites`.
CREATE OR REPLACE MACRO _store.site_links(sites) AS TABLE
SELECT here.request_id, here.node_id, onward.node_id AS next_node, onward.choice_id AS next_id
FROM query_table(sites) AS here
INNER JOIN query_table(sites) AS onward ON here.request_id = onward.request_id
LEFT JOIN _store.choice_pairs AS seen
    ON here.choice_id = seen.choice_id AND onward.choice_id = seen.next_id
WHERE here.side <> 'suffix'
    AND onward.side <> 'prefix'
    -- `stop` is an offset. If it is 0, nothing is cut from the start, so the end cut may take all.
    AND (here.stop < onward.start OR here.stop = 0)
    AND (here.kind = 'cut' OR onward.kind = 'cut' OR seen.choice_id IS NOT NULL);
