SELECT -node_id - 1 AS site, -next_node - 1 AS next_site FROM training_links ORDER BY ALL
