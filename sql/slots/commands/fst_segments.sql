-- The grammar's own segments, and then those that only the user's words have, each with its stored
-- character.
WITH further AS (
    SELECT unnest($further::VARCHAR[]) AS symbol
),

coded AS (
    SELECT
        symbol, s.segment_id, coalesce(s.in_reserve, true) AS is_further,
        coalesce(
            s.code, chr((_store.first_unknown_code() + row_number() OVER (ORDER BY symbol))::INTEGER)
        ) AS code
    FROM _store.segments AS s
    FULL JOIN further USING (symbol)
    WHERE NOT s.in_reserve OR further.symbol IS NOT NULL
)

SELECT symbol, code, _store.melody(code) <> '' AS is_vowel
FROM coded
ORDER BY is_further, segment_id, symbol
