-- What the weights are before the fit. A slot that was never empty starts far from being so. Vowels
-- that follow each other in the lexicon's forms, stems included, start out favoured, which teaches
-- harmony from more words than have any one suffix.
WITH melodies AS (
    SELECT string_split(_store.melody(form), '') AS vowels FROM training_words
),

steps AS (
    SELECT unnest(vowels[:-2]) AS earlier, unnest(vowels[2:]) AS later FROM melodies
),

observed AS (
    SELECT earlier, later, count(*) AS times FROM steps GROUP BY earlier, later
),

expected AS (
    SELECT earlier, later, firsts.times * seconds.times / (SELECT count(*) FROM steps) AS times
    FROM (SELECT earlier, count(*) AS times FROM steps GROUP BY earlier) AS firsts
    CROSS JOIN (SELECT later, count(*) AS times FROM steps GROUP BY later) AS seconds
),

traits AS (
    SELECT DISTINCT t.trait_id, t.kind, t.text, c.side, c.position
    FROM _store.choice_traits AS t
    INNER JOIN _store.choices AS c USING (choice_id)
)

SELECT DISTINCT
    context_id, trait_id,
    0.7 * ln((coalesce(observed.times, 0) + 1) / (expected.times + 1)) AS weight
FROM expected
LEFT JOIN observed USING (earlier, later)
INNER JOIN contexts ON environment = 'edge_vowel:' || earlier
INNER JOIN traits ON kind = 'inner_vowel' AND side = 'suffix' AND text = later
UNION ALL
SELECT context_id, trait_id, 5
FROM traits
ANTI JOIN (FROM training_morphs WHERE morph = '') USING (side, position)
INNER JOIN contexts ON environment = '' AND condition_kind = 'always'
WHERE kind = 'slot' AND position > 0
