-- Makes one string of every segment that a repair may add or remove. If the only repair is the
-- sd → st of "missed", that is "sdst". The checksums of bitmap_lexemes ignore these segments.
SELECT coalesce(string_agg(source || target, ''), '') AS repaired
FROM _store.repairs
