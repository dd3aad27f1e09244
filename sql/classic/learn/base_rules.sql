-- Makes each lexeme's base rule. The left context is what its two forms share at the start, short
-- of the final boundary. The right context is what the rest shares at the end, and the change
-- lies between them. "cling → clung" gives ɪ → ʌ / ⋊ k l _ ŋ ⋉. A row of weight 0 has none.
WITH prefixes AS (
    SELECT
        lexeme_id, mapping_id, input, output,
        _store.shared_start(input, output, length(input) - 1) AS left_length
    FROM _store.lexemes
    WHERE weight IS DISTINCT FROM 0
),

suffixes AS (
    SELECT
        *,
        _store.shared_end(input, output, least(length(input), length(output)) - left_length)
            AS right_length
    FROM prefixes
)

SELECT
    lexeme_id,
    mapping_id,
    substring(input, left_length + 1, length(input) - left_length - right_length) AS focus,
    substring(output, left_length + 1, length(output) - left_length - right_length) AS replacement,
    CASE
        WHEN NOT $positions THEN 'any'
        -- A context of one character is just the boundary.
        WHEN right_length = 1 THEN 'suffix'
        WHEN left_length = 1 THEN 'prefix'
        ELSE 'infix'
    END AS position,
    left(input, left_length) AS left_context,
    right(input, right_length) AS right_context
FROM suffixes
