-- Lexemes that have the same change in every pair from the base form one class, as "cling" and
-- "fling" do. A gap or a second form is a difference too, so "dream" is not in the class of "seem".
WITH named AS (
    -- Only a grammar of paradigms is sure to have the column `lexeme`.
    SELECT lexeme_id, lexeme::VARCHAR AS lexeme
    FROM (FROM _store.lexeme_extras UNION ALL BY NAME SELECT NULL AS lexeme WHERE false)
),

pairs AS (
    SELECT mapping_id, target
    FROM _store.cell_pairs
    INNER JOIN _store.mappings USING (mapping_id)
    WHERE by_default
),

word_rules AS (
    SELECT
        changes.mapping_id, change_id,
        left_literals || focus || right_literals AS input,
        left_literals || replacement || right_literals AS output,
        [length(left_literals), length(right_literals)] AS lengths
    FROM _store.changes AS changes
    SEMI JOIN pairs USING (mapping_id)
    INNER JOIN _store.frames USING (change_id)
    WHERE starts_with(left_literals, '<') AND ends_with(right_literals, '>')
),

-- Under cross-context, another word's rule may give the same output. The change as written has the
-- longest contexts.
written AS (
    SELECT lexeme_id, arg_max(change_id, lengths) AS change_id
    FROM _store.lexemes
    INNER JOIN word_rules USING (mapping_id, input, output)
    WHERE weight IS DISTINCT FROM 0
    GROUP BY lexeme_id
),

-- With repairs, "miss" takes the ∅ → d of "hum". A file that lacks the setting was measured by the
-- written changes, and keeps its classes.
repaired AS (
    FROM _store.repaired_changes((SELECT list(mapping_id) FROM pairs))
    SEMI JOIN written USING (lexeme_id)
    WHERE EXISTS (FROM _store.settings WHERE name = 'repaired_changes')
),

supported AS (
    SELECT *, count(*) OVER (PARTITION BY change_id) AS support
    FROM (FROM written UNION FROM repaired)
),

-- Of the changes that give a pair's output, its own is the one that gives most others theirs.
own AS (
    SELECT lexeme_id, arg_max(change_id, [support, -change_id]) AS change_id
    FROM supported
    GROUP BY lexeme_id
),

members AS (
    SELECT lexeme, list_sort(list(DISTINCT change_id)) AS change_ids
    FROM own
    INNER JOIN named USING (lexeme_id)
    GROUP BY lexeme
),

numbered AS (
    SELECT
        change_ids,
        count(*) AS lexemes,
        row_number() OVER (ORDER BY count(*) DESC, min(lexeme)) AS inflection_class
    FROM members
    GROUP BY change_ids
),

described AS (
    SELECT
        inflection_class,
        list(
            target || ': '
                || coalesce(nullif(_store.spell(focus, t.rule_alphabet, t.spaced), ''), '∅')
                || ' → '
                || coalesce(nullif(_store.spell(replacement, t.rule_alphabet, t.spaced), ''), '∅')
                || coalesce(' (' || nullif(position, 'any') || ')', '')
            ORDER BY change_id
        ) AS changes
    FROM (SELECT inflection_class, unnest(change_ids) AS change_id FROM numbered)
    INNER JOIN _store.changes USING (change_id)
    INNER JOIN pairs USING (mapping_id)
    CROSS JOIN _store.transcription AS t
    GROUP BY inflection_class
)

SELECT inflection_class, lexeme, lexemes, changes
FROM members
INNER JOIN numbered USING (change_ids)
INNER JOIN described USING (inflection_class)
ORDER BY inflection_class, lexeme
