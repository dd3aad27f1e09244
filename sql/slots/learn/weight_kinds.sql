-- The feature templates. A line stands for every combination of its kinds of environment, condition
-- and trait. So 'end', 'feature' and 'morph' give weights such as "the plural ler, after a lemma
-- that ends in k, if the tag has ACC". The environments are in predict/*_environments.sql, the
-- conditions in `tag_conditions` and the traits in `choice_traits`.
-- The environment '' holds in every word, so its weights depend on the tag alone.
-- The L1 penalty on a weight is divided by its scale. A condition on two features, such as "PL and
-- ACC", has the scale 0.5, so its weight is penalized twice as much as one on PL alone.
WITH lines (environments, conditions, traits, scale) AS (
    VALUES
    -- The tag chooses morphs and stem changes.
    ([''], ['always', 'feature'], ['morph', 'skeleton', 'slot', 'change'], 1),
    ([''], ['absent', 'pair', 'tag'], ['morph', 'skeleton', 'slot', 'change'], 0.5),
    ([''], ['feature', 'absent', 'pair'], ['text', 'slot_letter', 'outer_letter'], 0.6),
    -- So does the lemma, by its inflection class or as an exception.
    (
        ['end', 'start', 'shape', 'melody'], ['always', 'feature', 'tag'],
        ['morph', 'slot', 'change'], 0.5
    ),
    (
        ['lemma'], ['always'],
        ['morph', 'slot', 'text', 'slot_letter', 'outer_letter', 'change'], 1
    ),
    (['end', 'shape'], ['always', 'feature'], ['text', 'slot_letter'], 0.5),
    -- Vowel harmony.
    (['last_vowel', 'last_vowels'], ['always'], ['morph', 'change'], 0.7),
    (['first_vowel', 'last_vowel', 'last_vowels', 'has_vowel'], ['always'], ['inner_vowel'], 1),
    (['edge_vowel'], ['always'], ['morph', 'skeleton', 'inner_vowel', 'stop'], 1),
    -- A morph fits what it is added to.
    (
        ['edge', 'edge_class', 'morph', 'skeleton', 'cut'], ['always'],
        ['morph', 'skeleton', 'inner_letter', 'inner_class', 'stop'], 1
    ),
    (
        ['edge_pair', 'cut_edge'], ['always'],
        ['morph', 'skeleton', 'inner_letter', 'inner_class', 'stop'], 0.5
    ),
    (['edge', 'morph'], ['always'], ['text', 'slot'], 0.7),
    (['cut'], ['feature'], ['morph', 'skeleton', 'inner_letter', 'inner_class', 'stop'], 0.5),
    -- A change inside the stem fits its place, and the change before it.
    (
        [
            'after', 'before', 'between', 'after_shape', 'before_shape', 'after_melody',
            'before_melody', 'after_vowels', 'before_vowels'
        ],
        ['always', 'feature'], ['change'], 0.6
    ),
    (['change'], ['always'], ['change'], 1)
)

SELECT environment_kind, condition_kind, trait_kind, scale
FROM
    lines,
    unnest(environments) AS e (environment_kind),
    unnest(conditions) AS c (condition_kind),
    unnest(traits) AS t (trait_kind)
ORDER BY ALL
