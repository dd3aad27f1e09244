-- Each lexeme's own rule: what its two forms share on the left, short of the final boundary,
-- what the rest shares on the right, and the change between.
WITH prefixes AS (
    SELECT
        lexeme_id, mapping_id, input, output,
        _store.shared_start(input, output, length(input) - 1) AS left_length
    FROM _store.lexemes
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
        WHEN right_length = 1 THEN 'suffix'
        WHEN left_length = 1 THEN 'prefix'
        ELSE 'infix'
    END AS position,
    left(input, left_length) AS left_context,
    right(input, right_length) AS right_context
FROM suffixes
