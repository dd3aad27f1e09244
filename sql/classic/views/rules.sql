-- Writes out each rule, such as ɪ → ʌ / X [-voice] l _ ŋ ⋉ from "cling" and "fling", with its
-- counts and scores. sql/shared/comments.toml describes the columns. Every join is on mapping_id
-- too, so that a query for a few mappings writes out only their frames.
WITH changes AS (
    SELECT
        c.change_id,
        c.mapping_id,
        nullif(c.position, 'any') AS position,
        _store.spell(c.focus, t.alphabet, t.spaced) AS focus,
        _store.spell(c.replacement, t.alphabet, t.spaced) AS replacement,
        coalesce(nullif(_store.spell(c.focus, t.rule_alphabet, t.spaced), ''), '∅')
            || ' → '
            || coalesce(nullif(_store.spell(c.replacement, t.rule_alphabet, t.spaced), ''), '∅')
            AS change
    FROM _store.changes AS c, _store.transcription AS t
),

frames AS (
    SELECT
        c.frame_id,
        c.mapping_id,
        c.change_id,
        starts_with(c.left_literals, '<') AS left_bounded,
        ends_with(c.right_literals, '>') AS right_bounded,
        nullif(_store.spell(c.left_literals, t.rule_alphabet, t.spaced), '') AS left_text,
        nullif(_store.spell(c.right_literals, t.rule_alphabet, t.spaced), '') AS right_text
    FROM _store.frames AS c, _store.transcription AS t
),

contexts AS (
    SELECT
        rules.*, frames.change_id,
        left_bounded AND right_bounded AS is_base,
        array_to_string(conditions.pairs, ', ') AS conditions,
        concat_ws(
            ' ',
            CASE WHEN left_bounded OR lefts.at_edge THEN '⋊' ELSE 'X' END,
            nullif(lefts.description, ''),
            left_text
        ) AS left_context,
        concat_ws(
            ' ',
            right_text,
            nullif(rights.description, ''),
            CASE WHEN right_bounded OR rights.at_edge THEN '⋉' ELSE 'X' END
        ) AS right_context
    FROM _store.rules AS rules
    INNER JOIN frames USING (frame_id, mapping_id)
    INNER JOIN _store.conditions AS conditions USING (condition_id)
    INNER JOIN _store.classes AS lefts ON rules.left_class = lefts.class_id
    INNER JOIN _store.classes AS rights ON rules.right_class = rights.class_id
)

SELECT
    rule_id,
    contexts.mapping_id,
    focus,
    replacement,
    left_context,
    right_context,
    change || ' / ' || left_context || ' _ ' || right_context
        || coalesce(' if ' || nullif(conditions, ''), '') AS notation,
    counts.hits,
    counts.scope,
    reliability,
    confidence,
    score,
    is_base,
    rule_id NOT IN (SELECT rule_id FROM _store.kept_rules) AS is_pruned,
    change,
    nullif(left_class, _store.no_class()) AS left_class_id,
    nullif(right_class, _store.no_class()) AS right_class_id,
    position,
    impugnments.impugned_by,
    coalesce(conditions, '') AS conditions,
    NULL::VARCHAR AS tier,
    NULL::DOUBLE AS weight,
    counts.weighted_hits,
    counts.weighted_scope
FROM contexts
INNER JOIN changes USING (change_id, mapping_id)
INNER JOIN _store.rule_counts AS counts USING (rule_id, mapping_id)
INNER JOIN _store.rule_scores USING (rule_id, mapping_id)
LEFT JOIN _store.impugnments AS impugnments USING (rule_id, mapping_id)
ORDER BY rule_id
