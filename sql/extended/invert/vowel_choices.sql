-- One row with what an overwritten slot may have held: any of the `vowels` for V, and for V+ also
-- the longer `runs` of them in the lexicon's inputs, such as the "au" of "Haus".
CREATE OR REPLACE MACRO _store.vowel_choices() AS TABLE
SELECT
    (
        SELECT coalesce(list(s.code), [])
        FROM _store.segments AS s
        WHERE NOT s.in_reserve AND regexp_matches(s.code, '[' || _store.vowels() || ']')
    ) AS vowels,
    coalesce(list(DISTINCT found.run), []) AS runs
FROM (
    SELECT unnest(regexp_extract_all(l.input, '[' || _store.vowels() || ']{2,}')) AS run
    FROM _store.lexemes AS l
) AS found;
