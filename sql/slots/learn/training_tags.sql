-- The features and the properties of each tag that has pairs.
WITH tags AS (
    SELECT name AS mapping FROM _store.mappings SEMI JOIN _store.lexemes USING (mapping_id)
)

FROM _store.tag_features('tags')
