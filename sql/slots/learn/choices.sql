-- What derivations are made of: every morph, cut and change that some pair has, and for each side a
-- stop, which ends the word. Cutting nothing is always a choice, so every word has a derivation.
-- The fit relies on the order: each side's morphs from the stem outwards and then its stop, and
-- after both sides the cuts and the changes.
WITH sides AS (
    SELECT unnest(['prefix', 'suffix']) AS side
),

found AS (
    SELECT 'morph' AS kind, side, position, feature, '' AS focus, morph AS text
    FROM training_morphs
    WHERE morph <> ''
    UNION
    SELECT 'stop', side, NULL, NULL, '', '' FROM sides
    UNION
    SELECT 'cut', side, NULL, NULL, cut, '' FROM training_morphs
    UNION
    SELECT 'cut', side, NULL, NULL, '', '' FROM sides
    UNION ALL BY NAME
    SELECT
        'change' AS kind, '' AS side, focus, replacement AS text,
        list_sort(list_distinct(flatten(list(licences)))) AS licences
    FROM training_changes
    GROUP BY focus, replacement
)

SELECT
    row_number() OVER (
        ORDER BY kind IN ('cut', 'change'), side, position NULLS LAST, focus, text
    ) AS choice_id,
    *
FROM found
ORDER BY choice_id
