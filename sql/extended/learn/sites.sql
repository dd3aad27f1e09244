-- Each lexeme with each change of its pool that matches it. A change matches in one way at most.
WITH rewritten AS (
    SELECT
        change_id,
        unnest(_store.rewrite_words(string_agg(lexeme_id || input, ''), focus, replacement)) AS site
    FROM _store.lexemes
    INNER JOIN _store.pools AS pools USING (mapping_id)
    INNER JOIN (SELECT *, _store.sieve(focus) AS sieve FROM _store.changes) AS changes
        ON pools.pool_id = changes.mapping_id AND input LIKE sieve
    GROUP BY change_id, focus, replacement
)

SELECT change_id, lexeme_id, site['result'] AS result, site['result'] = output AS is_good
FROM rewritten
INNER JOIN _store.lexemes ON site['word_id'] = lexeme_id
