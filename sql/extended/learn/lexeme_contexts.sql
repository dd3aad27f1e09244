-- Lists every context that each lexeme stands in, under each condition that it meets. "Hand" ends
-- in "d" and in "nd", its last vowel is "a", and its melody ends in "aCC". A context that says the
-- same as another tier's, such as a melody with no C, is left out.
WITH edges AS (
    SELECT lexeme_id, unnest(_store.word_contexts(input), max_depth := 2) FROM _store.lexemes
),

members AS (
    SELECT neighbour, class_id
    FROM _store.neighbours AS neighbours
    SEMI JOIN edges USING (neighbour)
    INNER JOIN _store.classes AS classes ON _store.holds(classes.traits, neighbours.traits)
),

met AS (
    SELECT lexeme_id, condition_id
    FROM _store.lexemes AS lexemes
    INNER JOIN _store.conditions AS conditions
        ON _store.holds(conditions.traits, lexemes.attributes)
        AND coalesce(conditions.mapping_id = lexemes.mapping_id, true)
)

SELECT
    lexeme_id, tier, literals, class_id, condition_id,
    dense_rank() OVER (ORDER BY tier, literals, class_id, condition_id)::INTEGER AS context_id
FROM edges
INNER JOIN members USING (neighbour)
INNER JOIN met USING (lexeme_id)
WHERE CASE tier
    WHEN 'end' THEN true
    WHEN 'first_vowels'
        THEN (literals <> '' OR class_id <> _store.no_class()) AND NOT contains(literals, '>')
    WHEN 'melody' THEN contains(literals, 'C')
    WHEN 'shape' THEN contains(literals, 'V')
    ELSE literals <> '' OR class_id <> _store.no_class()
END
