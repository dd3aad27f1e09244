SELECT segment_id, symbol AS segment, in_lexicon
FROM _store.segments
WHERE NOT in_reserve
ORDER BY segment_id
