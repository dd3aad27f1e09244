-- The size of a grammar of slots, its features in order on each side, and its first pair.
-- The features' slots have positions above 0, which is that of the stem's slot.
WITH features AS (
    SELECT DISTINCT side, position, feature FROM _store.choices WHERE position > 0
)

SELECT
    (SELECT count(*) FROM _store.lexemes),
    (SELECT count(*) FROM _store.mappings),
    (SELECT count(*) FROM _store.choices WHERE position > 0),
    (SELECT count(*) FROM _store.stem_changes WHERE focus <> replacement AND len(lexeme_ids) > 0),
    (SELECT count(*) FROM _store.choice_weights),
    (SELECT list(feature ORDER BY position) FROM features WHERE side = 'prefix'),
    (SELECT list(feature ORDER BY position) FROM features WHERE side = 'suffix'),
    written_input,
    name
FROM _store.lexemes
INNER JOIN _store.mappings USING (mapping_id)
ORDER BY lexeme_id
LIMIT 1
