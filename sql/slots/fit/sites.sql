-- The sites' ids run from -1 downwards, so the first site comes first.
SELECT request_id - 1 AS word, start, choice_id - 1 AS choice_id
FROM training_sites
ORDER BY -node_id
