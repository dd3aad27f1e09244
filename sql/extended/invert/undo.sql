-- Proposes a `source` for each word, by reading a change backwards. "Hände" gets "Hand" from
-- (X)a(C+) with \1ä\2e. Where vowels were overwritten, each way of reading the word gives its 200
-- shortest sources. `words` names a table or CTE like `divisions`.
CREATE OR REPLACE MACRO _store.undo(words) AS TABLE
WITH shaped AS (
    SELECT
        w.*, grouped.group_id, _store.word_shape(w.form) AS shape,
        list_distinct(v.vowels || regexp_extract_all(w.form, '[' || _store.vowels() || ']'))
            AS vowels,
        v.runs
    FROM _store.streamed(words) AS w
    INNER JOIN _store.mapping_groups AS grouped ON w.mapping_id = grouped.mapping_id
    CROSS JOIN _store.vowel_choices() AS v
),

parsed AS (
    SELECT w.*, c.input_slots, c.origins, unnest(_store.parses(w.form, w.shape, c.slots)) AS cuts
    FROM shaped AS w
    INNER JOIN _store.reversed_changes() AS c
        ON w.group_id = c.group_id AND w.form LIKE c.like_pattern
),

-- For each slot of the input, the texts that it may have held.
filled AS (
    SELECT
        p.mapping_id,
        list_transform(p.input_slots, lambda slot, nth: CASE
            WHEN list_contains(p.origins, nth) THEN [p.form[
                p.cuts[list_position(p.origins, nth)]:p.cuts[list_position(p.origins, nth) + 1] - 1
            ]]
            WHEN slot = 'V' THEN p.vowels
            WHEN slot = 'V+' THEN p.vowels || p.runs
            ELSE [slot]
        END) AS choices
    FROM parsed AS p
)

SELECT
    f.mapping_id,
    '<' || unnest(list_reduce(f.choices, lambda heads, tails: list_transform(
        list_sort(flatten(list_transform(heads, lambda head: list_transform(
            tails, lambda tail: {'size': length(head || tail), 'text': head || tail}
        ))))[:200],
        lambda joined: joined['text']
    ))) || '>' AS source
FROM filled AS f;
