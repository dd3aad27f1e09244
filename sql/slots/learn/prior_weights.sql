-- The weights that the fit starts from, and that its penalties draw it back to. There are two
-- kinds. A suffix's first vowel is favoured by its pointwise mutual information with the vowel
-- before it. That is counted over whole forms, so the stems teach vowel harmony too.
-- And a slot that no pair leaves empty gets a weight of 5 for being filled.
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
    -- The counts are smoothed by adding 1, and only 0.7 of the estimate is taken.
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
-- Position 0 is the stem's slot, which belongs to no feature.
WHERE kind = 'slot' AND position > 0
