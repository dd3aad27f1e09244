-- The last words of lemmas that inflection mostly passes over, as się in "bać się → boję się". A
-- pair speaks for one if its form ends in the word but not in the whole lemma, and against it if
-- its form does not end in the word.
WITH pairs AS (
    SELECT DISTINCT
        trim(l.input, '<>') AS lemma,
        trim(l.output, '<>') AS form,
        space.code || string_split(lemma, space.code)[-1] AS word
    FROM _store.lexemes AS l
    INNER JOIN _store.segments AS space ON space.symbol = ' ' AND contains(l.input, space.code)
)

SELECT word
FROM pairs
GROUP BY word
-- The pairs for it must lead by two, so that one pair alone makes no trailing word.
HAVING count_if(ends_with(form, word) AND NOT ends_with(form, lemma))
    > count_if(NOT ends_with(form, word)) + 1
ORDER BY word
