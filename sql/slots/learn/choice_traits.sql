-- The traits of each choice, which are what a weight favours. The plural "ler" is that very morph,
-- but also any plural, a plural of the skeleton "lVr", and a suffix whose first vowel is e. Choices
-- share traits, so what is learned about the vowel harmony of one suffix holds for all.
-- "Inner" is nearest to the stem. `slot_letter` is the inner letter within one slot, and `text` is
-- the morph in any slot of its side.
WITH described AS (
    SELECT
        choice_id, side, position,
        unnest(CASE kind
            WHEN 'morph' THEN [
                ('morph', text), ('skeleton', _store.skeleton(text)), ('slot', ''),
                ('slot_letter', _store.innermost(text, side)), ('text', text),
                ('inner_letter', _store.innermost(text, side)),
                ('inner_class', _store.shape(_store.innermost(text, side))),
                ('inner_vowel', nullif(_store.innermost(_store.melody(text), side), '')),
                ('outer_letter', _store.outermost(text, side, 1))
            ]
            WHEN 'stop' THEN [('stop', '')]
            ELSE [('change', choice_id::VARCHAR)]
        END::STRUCT(kind VARCHAR, text VARCHAR)[], recursive := true)
    FROM _store.choices
)

SELECT
    choice_id,
    dense_rank() OVER (
        ORDER BY
            side, kind, text,
            -- The other kinds are shared by all the slots of a side.
            CASE WHEN kind IN ('morph', 'skeleton', 'slot', 'slot_letter') THEN position END
    ) AS trait_id,
    kind,
    text
FROM described
WHERE text IS NOT NULL
ORDER BY choice_id, trait_id
