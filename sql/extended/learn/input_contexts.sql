-- Lists every context that each input stands in. "Hand" ends in "d" and in "nd", its last vowel is
-- "a", and its melody ends in "aCC". A context that says the same as another tier's, such as a melody
-- with no C, is left out. A lemma may have dozens of tags, so its first lexeme stands for them all.
WITH edges AS (
    SELECT input_id, unnest(_store.word_contexts(input), max_depth := 2)
    FROM (SELECT input, min(lexeme_id) AS input_id FROM _store.lexemes GROUP BY input)
),

members AS (
    SELECT neighbour, class_id
    FROM _store.neighbours AS neighbours
    SEMI JOIN edges USING (neighbour)
    INNER JOIN _store.classes AS classes ON _store.holds(classes.traits, neighbours.traits)
)

SELECT input_id, tier, literals, class_id
FROM edges
INNER JOIN members USING (neighbour)
WHERE CASE tier
    WHEN 'end' THEN true
    WHEN 'first_vowels'
        THEN (literals <> '' OR class_id <> _store.no_class()) AND NOT contains(literals, '>')
    WHEN 'melody' THEN contains(literals, 'C')
    WHEN 'shape' THEN contains(literals, 'V')
    ELSE literals <> '' OR class_id <> _store.no_class()
END
