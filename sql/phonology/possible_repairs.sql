-- A wrong output suggests a repair if it differs from the right one only within an illicit
-- sequence, and there by a segment inserted or deleted, or by one or two for one or two.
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

occurrences AS (
    SELECT *, unnest(range(length(wrong))) AS before
    FROM differences
    WHERE removed + added = 1 OR (removed IN (1, 2) AND added IN (1, 2))
)

SELECT DISTINCT
    mapping_id,
    lexeme_id,
    sequence AS source,
    substring(output, before + 1, length(sequence) - removed + added) AS target
FROM occurrences
WHERE substring(wrong, before + 1, length(sequence)) = sequence
    AND before <= left_length
    AND left_length + removed <= before + length(sequence)
    AND NOT contains(target, sequence)
