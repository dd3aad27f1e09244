SELECT
    segment_id, symbol AS segment, in_lexicon,
    regexp_matches(code, '[' || _store.vowels() || ']') AS is_vowel
FROM _store.segments
WHERE NOT in_reserve
ORDER BY segment_id
