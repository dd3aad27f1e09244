-- Sorts candidates into hits and near misses of a change. A score is the grammar's for the
-- pair, by whichever change, so that it is the one that `rate` gives.
WITH candidates AS (
    SELECT
        generate_subscripts($forms::VARCHAR[], 1) AS word_id,
        '<' || unnest($forms::VARCHAR[]) || '>' AS form,
        unnest($segments_before::INTEGER[]) + _store.first_site() AS site
),

derived AS (
    SELECT
        d.word_id, d.form, d.input, d.output, kept.score,
        list_contains($change_ids::INTEGER[], d.change_id) AS by_change
    FROM _store.derivations(
        $words::VARCHAR[], $mapping_ids::INTEGER[], $attributes::VARCHAR[][], finds_names := false
    )
        AS d
    LEFT JOIN _store.kept_rules AS kept USING (precedence)
    -- Preprocessing or longest match can read a written form as other segments than were meant.
    SEMI JOIN candidates USING (word_id, form)
),

hits AS (
    SELECT word_id, input, output, max(score) AS score
    FROM derived
    GROUP BY word_id, input, output
    HAVING bool_or(by_change)
),

change AS (
    SELECT DISTINCT focus, replacement, phonology.repairs
    FROM _store.changes
    LEFT JOIN _store.ordered_repairs() AS phonology USING (mapping_id)
    WHERE list_contains($change_ids::INTEGER[], change_id)
),

misses AS (
    SELECT
        word_id,
        _store.spell(form, t.alphabet, t.spaced) AS input,
        _store.spell(
            _store.repair(_store.rewrite_site(form, site, focus, replacement), change.repairs),
            t.alphabet,
            t.spaced
        ) AS output
    FROM candidates, change, _store.transcription AS t
    WHERE word_id IN (SELECT word_id FROM derived EXCEPT SELECT word_id FROM hits)
)

SELECT input, output, 'hit' AS kind, score FROM hits
UNION ALL
SELECT input, output, 'near_miss', 0 FROM misses ANTI JOIN derived USING (word_id, output)
