-- Each tag and its pool, from the one with most lexemes.
SELECT mapping, coalesce(backs_off_to, mapping_id) FROM mappings ORDER BY lexemes DESC, mapping_id
