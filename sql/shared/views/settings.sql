SELECT name, value
FROM _store.settings
ORDER BY name
