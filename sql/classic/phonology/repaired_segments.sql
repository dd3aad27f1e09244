-- One string of every segment that a repair may add or remove.
SELECT coalesce(string_agg(source || target, ''), '') AS repaired
FROM _store.repairs
