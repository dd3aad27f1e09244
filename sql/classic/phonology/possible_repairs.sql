-- Lists the repairs that each lexeme suggests. A wrong output suggests one where it differs a
-- little from the right one, and a window on that difference holds an illicit sequence. "mɪsd" for
-- "mɪst" differs in its d, which has the window "sd", and so suggests sd → st.
WITH prefixes AS (
    SELECT *, _store.shared_start(wrong, output, length(wrong)) AS left_length
    FROM wrong_outputs, _store.illicit
    WHERE contains(wrong, sequence)
),

differences AS (
    SELECT
        *,
        _store.shared_end(wrong, output, least(length(wrong), length(output)) - left_length)
            AS right_length,
        length(wrong) - left_length - right_length AS removed,
        length(output) - left_length - right_length AS added
    FROM prefixes
),

-- For each size of difference, the neighbours that a window takes in on its left and right.
windows (removed, fewest_added, most_added, on_left, on_right) AS (
    VALUES
        (0, 1, 1, 1, 1),
        (1, 0, 2, 1, 0),
        (1, 0, 2, 0, 1),
        (1, 0, 0, 1, 1),
        (2, 1, 2, 0, 0)
),

suggested AS (
    SELECT
        mapping_id, lexeme_id, sequence,
        substring(wrong, left_length + 1 - on_left, on_left + removed + on_right) AS source,
        substring(output, left_length + 1 - on_left, on_left + added + on_right) AS target
    FROM differences
    INNER JOIN windows USING (removed)
    WHERE added BETWEEN fewest_added AND most_added
)

SELECT DISTINCT mapping_id, lexeme_id, source, target
FROM suggested
WHERE contains(source, sequence)
    AND NOT contains(target, sequence)
    -- A boundary is no segment, so a window takes one in only if the sequence names it.
    AND starts_with(source, '<') = starts_with(sequence, '<')
    AND ends_with(source, '>') = ends_with(sequence, '>')
