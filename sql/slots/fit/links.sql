-- The sites' ids run from -1 downwards, and the arrays count them from 0 upwards.
SELECT -node_id - 1 AS site, -next_node - 1 AS next_site FROM training_links ORDER BY ALL
