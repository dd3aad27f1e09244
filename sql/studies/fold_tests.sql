-- What each run is tested on: its mapping's lexemes within its fold.
SELECT runs.mapping_id, membership.lexeme, entries.* EXCLUDE (mapping)
FROM runs
INNER JOIN membership USING (fold)
INNER JOIN entries ON membership.lexeme_id = entries.lexeme_id AND runs.mapping = entries.mapping
