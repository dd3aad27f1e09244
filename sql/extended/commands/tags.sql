-- Each tag, such as N;FEM;PL, with its group. The tag with most lexemes comes first, and a tie goes
-- by the features, so that their order in the tag has no say.
SELECT mapping, coalesce(backs_off_to, mapping_id)
FROM mappings
INNER JOIN _store.features_of('mappings') USING (mapping)
CROSS JOIN _store.tag_reading
ORDER BY lexemes DESC, CASE WHEN NOT is_literal THEN features END, mapping_id
