-- Position 0 holds what replaces a cut of the stem, which the view `rules` shows.
WITH counted AS (
    SELECT
        CASE side WHEN 'prefix' THEN -position ELSE position END AS position,
        feature,
        morph,
        count(*) AS support,
        -- The shortest form shows the morph most plainly.
        arg_min(lexeme_id, (length(output), output, input, mapping_id)) AS lexeme_id
    FROM _store.lexeme_morphs AS m
    INNER JOIN _store.lexemes USING (lexeme_id)
    WHERE m.position > 0
    GROUP BY side, m.position, feature, morph
)

SELECT
    position,
    feature,
    _store.spell(morph, t.alphabet, t.spaced) AS morph,
    support,
    _store.spell(l.input, t.alphabet, t.spaced) || ' → '
        || _store.spell(l.output, t.alphabet, t.spaced) AS example
FROM counted
INNER JOIN _store.lexemes AS l USING (lexeme_id)
CROSS JOIN _store.transcription AS t
ORDER BY position, support DESC, counted.morph
