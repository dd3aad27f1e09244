-- The choices that may follow each other only because some pair has them so. They are two changes
-- in one stem, as i → u and a → u in "kitab → kutub", or a cut and the morph that replaces it, as y
-- and i in "carry → carries".
WITH changes AS (
    SELECT
        c.choice_id,
        lead(c.choice_id) OVER (PARTITION BY t.request_id ORDER BY t.start) AS next_id
    FROM training_changes AS t
    INNER JOIN _store.choices AS c
        ON c.kind = 'change' AND t.focus = c.focus AND t.replacement = c.text
)

FROM changes WHERE next_id IS NOT NULL
UNION
SELECT cut.choice_id, beside.choice_id
FROM training_morphs AS t
INNER JOIN _store.choices AS cut ON cut.kind = 'cut' AND t.side = cut.side AND t.cut = cut.focus
INNER JOIN _store.choices AS beside
    ON t.side = beside.side AND t.position = beside.position AND t.morph = beside.text
-- Position 0 is the stem's slot.
WHERE t.position = 0
ORDER BY ALL
