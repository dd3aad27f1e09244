SELECT kind, side, coalesce(feature, '') AS feature, focus, text
FROM _store.choices
ORDER BY choice_id
