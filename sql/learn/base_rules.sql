-- Each lexeme's own rule: what its two forms share on the left, what the rest shares on
-- the right, and the change between.
WITH prefixes AS (
    SELECT
        lexeme_id, mapping_id, input, output,
        -- Where the forms are equal, the left context stops short of the final boundary.
        coalesce(list_position(
            list_transform(range(1, length(input) + 1), lambda i: input[i] = output[i]), false
        ), length(input)) - 1 AS left_length
    FROM _store.lexemes
),

suffixes AS (
    SELECT
        *,
        least(length(input), length(output)) - left_length AS room,
        coalesce(list_position(
            list_transform(range(1, room + 1), lambda i: input[-i] = output[-i]), false
        ) - 1, room) AS right_length
    FROM prefixes
)

SELECT
    lexeme_id,
    mapping_id,
    substring(input, left_length + 1, length(input) - left_length - right_length) AS focus,
    substring(output, left_length + 1, length(output) - left_length - right_length) AS replacement,
    'any' AS position,
    left(input, left_length) AS left_context,
    right(input, right_length) AS right_context
FROM suffixes
