WITH changes AS (
    SELECT
        c.change_id,
        _store.spell_pattern(_store.own_template(c.pattern), c.pattern, t.rule_alphabet, t.spaced)
            AS focus,
        _store.spell_pattern(c.template, c.pattern, t.rule_alphabet, t.spaced) AS replacement
    FROM _store.pattern_changes AS c, _store.transcription AS t
),

frames AS (
    SELECT
        c.frame_id, c.change_id, c.tier,
        c.tier IN ('start', 'first_vowels') AS is_initial,
        c.literals[1] IN ('<', '>') AS is_bounded,
        nullif(_store.spell_pattern(
            CASE WHEN is_initial THEN _store.backwards(c.literals) ELSE c.literals END,
            '', t.rule_alphabet, t.spaced
        ), '') AS spelled_literals
    FROM _store.tier_frames AS c, _store.transcription AS t
),

contexts AS (
    SELECT
        rules.*, frames.change_id, frames.tier, is_initial, is_bounded,
        coalesce(spelled_literals, nullif(classes.description, '')) AS required,
        CASE WHEN is_initial
            THEN '⋊ ' || required || CASE WHEN is_bounded THEN '' ELSE ' …' END
        END AS left_context,
        CASE
            WHEN tier = 'anywhere' THEN '… ' || required || ' …'
            WHEN NOT is_initial THEN CASE WHEN is_bounded THEN '' ELSE '… ' END || required || ' ⋉'
        END AS right_context,
        coalesce(array_to_string(conditions.pairs, ', '), '') AS conditions
    FROM _store.rules AS rules
    INNER JOIN frames USING (frame_id)
    INNER JOIN _store.conditions AS conditions USING (condition_id)
    INNER JOIN _store.classes AS classes ON rules.left_class = classes.class_id
)

SELECT
    rule_id,
    contexts.mapping_id,
    focus,
    replacement,
    coalesce(left_context, '') AS left_context,
    coalesce(right_context, '') AS right_context,
    concat(
        focus, ' → ', replacement,
        ' / ' || coalesce(left_context, right_context),
        CASE WHEN tier IN ('vowels', 'first_vowels') THEN ' among vowels' END,
        ' if ' || nullif(conditions, '')
    ) AS notation,
    counts.hits,
    counts.scope,
    reliability,
    confidence,
    score,
    is_bounded AND tier IN ('start', 'end') AS is_base,
    rule_id NOT IN (SELECT rule_id FROM _store.kept_rules) AS is_pruned,
    focus || ' → ' || replacement AS change,
    CASE WHEN is_initial THEN nullif(left_class, _store.no_class()) END AS left_class_id,
    CASE WHEN NOT is_initial THEN nullif(left_class, _store.no_class()) END AS right_class_id,
    NULL::VARCHAR AS position,
    NULL::INTEGER AS impugned_by,
    conditions,
    tier,
    weight::DOUBLE AS weight,
    counts.weighted_hits,
    counts.weighted_scope
FROM contexts
INNER JOIN changes USING (change_id)
INNER JOIN _store.rule_counts AS counts USING (rule_id)
INNER JOIN _store.rule_scores USING (rule_id)
INNER JOIN _store.rule_weights USING (rule_id)
ORDER BY rule_id
