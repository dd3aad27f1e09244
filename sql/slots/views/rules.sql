WITH spelled AS (
    SELECT
        c.rule_id,
        c.place,
        _store.spell(c.focus, t.alphabet, t.spaced) AS focus,
        _store.spell(c.replacement, t.alphabet, t.spaced) AS replacement,
        coalesce(nullif(_store.spell(c.focus, t.rule_alphabet, t.spaced), ''), '∅') || ' → '
            || coalesce(nullif(_store.spell(c.replacement, t.rule_alphabet, t.spaced), ''), '∅')
            AS change,
        CASE c.place WHEN 'prefix' THEN '⋊' ELSE 'X' END AS left_context,
        CASE c.place WHEN 'suffix' THEN '⋉' ELSE 'X' END AS right_context
    FROM _store.stem_changes AS c, _store.transcription AS t
)

SELECT
    rule_id,
    NULL::INTEGER AS mapping_id,
    focus,
    replacement,
    left_context,
    right_context,
    concat(change, ' / ', left_context, ' _ ', right_context) AS notation,
    counts.hits,
    counts.scope,
    counts.hits / counts.scope AS reliability,
    NULL::DOUBLE AS confidence,
    NULL::DOUBLE AS score,
    false AS is_base,
    false AS is_pruned,
    change,
    NULL::INTEGER AS left_class_id,
    NULL::INTEGER AS right_class_id,
    coalesce(nullif(place, ''), 'infix') AS position,
    NULL::INTEGER AS impugned_by,
    '' AS conditions,
    NULL::VARCHAR AS tier,
    NULL::DOUBLE AS weight,
    counts.weighted_hits,
    counts.weighted_scope
FROM spelled
INNER JOIN _store.rule_counts AS counts USING (rule_id)
ORDER BY rule_id
