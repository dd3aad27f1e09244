-- The tags of each pool of several mappings, from the one with most lexemes.
SELECT list(mapping ORDER BY lexemes DESC, mapping_id)
FROM mappings
GROUP BY coalesce(backs_off_to, mapping_id)
HAVING count(*) > 1
ORDER BY sum(lexemes) DESC, min(mapping_id)
