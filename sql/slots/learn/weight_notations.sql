-- Each weight in words, such as: suffix with first vowel e / nearest vowel i.
WITH choices AS (
    SELECT
        choice_id, side, feature,
        _store.shown(focus, t.rule_alphabet, t.spaced) || CASE
            WHEN kind = 'change' THEN ' → ' || _store.shown(text, t.rule_alphabet, t.spaced)
            WHEN side = 'prefix' THEN ' cut from the start'
            ELSE ' cut from the end'
        END AS change
    FROM _store.choices, _store.transcription AS t
),

traits AS (
    SELECT DISTINCT ON (trait_id)
        trait_id, kind, change,
        _store.shown(text, t.rule_alphabet, t.spaced) AS spelled,
        CASE feature WHEN '' THEN 'stem' ELSE feature END || ' ' || side AS slot,
        CASE side WHEN 'suffix' THEN 'first' ELSE 'last' END AS near,
        CASE side WHEN 'suffix' THEN 'last' ELSE 'first' END AS far,
        CASE kind
            WHEN 'morph' THEN concat_ws(' ', slot, spelled)
            WHEN 'skeleton' THEN concat_ws(' ', slot, 'of the skeleton', spelled)
            WHEN 'slot' THEN concat_ws(' ', 'any', slot)
            WHEN 'slot_letter' THEN concat_ws(' ', slot, 'with', near, 'letter', spelled)
            WHEN 'text' THEN concat_ws(' ', side, spelled)
            WHEN 'inner_vowel' THEN concat_ws(' ', side, 'with', near, 'vowel', spelled)
            WHEN 'outer_letter' THEN concat_ws(' ', side, 'with', far, 'letter', spelled)
            WHEN 'stop' THEN concat_ws(' ', 'no further', side)
            WHEN 'change' THEN change
            ELSE concat_ws(' ', side, 'with', near, 'letter', spelled)
        END AS choice
    FROM _store.choice_traits
    INNER JOIN choices USING (choice_id)
    CROSS JOIN _store.transcription AS t
    ORDER BY trait_id, choice_id
),

phrases (kind, phrase) AS (
    VALUES
    ('lemma', 'the lemma {}'), ('end', 'a lemma that ends in {}'),
    ('start', 'a lemma that starts with {}'), ('shape', 'a lemma of the shape {}'),
    ('melody', 'a lemma with the vowels {}'), ('first_vowel', 'a lemma with first vowel {}'),
    ('last_vowel', 'a lemma with last vowel {}'), ('last_vowels', 'a lemma with last vowels {}'),
    ('has_vowel', 'a lemma with the vowel {}'), ('edge', 'next to {}'),
    ('edge_class', 'next to {}'), ('edge_pair', 'next to the two letters {}'),
    ('edge_vowel', 'nearest vowel {}'), ('morph', 'next to the morph {}'),
    ('skeleton', 'next to a morph of the skeleton {}'), ('cut', 'in place of {}'),
    ('cut_edge', 'in place of {}, next to {}'), ('after', 'after {}'), ('before', 'before {}'),
    ('between', 'between the letters {}'), ('after_shape', 'after the shape {}'),
    ('before_shape', 'before the shape {}'), ('after_melody', 'after the vowels {}'),
    ('before_melody', 'before the vowels {}'), ('after_vowels', 'vowels to the left: {}'),
    ('before_vowels', 'vowels to the right: {}'), ('change', 'following {}')
),

environments AS (
    SELECT
        w.environment,
        string_split(split_part(w.environment, ':', 2), '|') AS parts,
        coalesce(format(
            phrases.phrase,
            coalesce(earlier.change, _store.shown(parts[1], t.rule_alphabet, t.spaced)),
            _store.shown(coalesce(parts[2], ''), t.rule_alphabet, t.spaced)
        ), '') AS phrase
    FROM (SELECT DISTINCT environment FROM _store.choice_weights) AS w
    CROSS JOIN _store.transcription AS t
    LEFT JOIN phrases ON split_part(w.environment, ':', 1) = phrases.kind
    LEFT JOIN choices AS earlier ON w.environment = 'change:' || earlier.choice_id
)

SELECT
    weight_id, choice, phrase AS environment, condition, weight,
    concat(choice, ' / ' || nullif(phrase, ''), ' if ' || nullif(condition, '')) AS notation
FROM _store.choice_weights
INNER JOIN traits USING (trait_id)
INNER JOIN environments USING (environment)
ORDER BY weight_id
