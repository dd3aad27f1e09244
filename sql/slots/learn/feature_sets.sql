-- The combinations of features that were seen, each with the first tag that is written for it.
SELECT features, min(mapping_id) AS mapping_id, list(name ORDER BY name) AS tags
FROM training_tags
INNER JOIN _store.mappings ON mapping = name
GROUP BY features
ORDER BY features
