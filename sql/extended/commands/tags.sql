-- Each tag, such as N;FEM;PL, with its group. The tag with most lexemes comes first.
SELECT mapping, coalesce(backs_off_to, mapping_id) FROM mappings ORDER BY lexemes DESC, mapping_id
