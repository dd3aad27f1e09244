-- The size of a grammar of paradigms, its best base, and a word to try it on.
SELECT
    count(*) AS cells,
    sum(targets) AS pairs,
    (SELECT count(*) FROM _store.rules) AS rules,
    arg_min(base, rank) AS base,
    (
        SELECT arg_min(written_input, lexeme_id)
        FROM _store.lexemes
        WHERE mapping_id = (SELECT min(mapping_id) FROM _store.mappings WHERE by_default)
    ) AS first_word
FROM bases
