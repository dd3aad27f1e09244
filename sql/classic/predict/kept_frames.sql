-- The kept rules of each frame and condition, best first, as lists of precedences and classes.
--
-- A frame such as ∅ → gə in "_" has a thousand rules, and a site between any two segments. For
-- such a crowded frame, `by_left` and `by_right` hold ready the rules that each usual neighbour
-- allows. That takes time once in every query, so other frames go without.
CREATE OR REPLACE MACRO _store.kept_frames() AS TABLE
WITH listed AS (
    SELECT
        k.frame_id, k.condition_id,
        list_sort(list({'precedence': k.precedence, 'lefts': l.traits, 'rights': r.traits}))
            AS rules
    FROM _store.kept_rules AS k
    INNER JOIN _store.classes AS l ON k.left_class = l.class_id
    INNER JOIN _store.classes AS r ON k.right_class = r.class_id
    GROUP BY k.frame_id, k.condition_id
),

described AS (
    SELECT
        changes.*,
        frames.left_literals, frames.right_literals,
        conditions.traits AS condition,
        frames.left_literals || changes.focus || frames.right_literals AS frame_text,
        length(frames.left_literals) AS left_length,
        starts_with(frames.left_literals, '<') OR ends_with(frames.right_literals, '>')
            AS is_anchored,
        len(listed.rules) >= 50 AND NOT is_anchored AS is_crowded,
        list_transform(listed.rules, lambda rule: rule['precedence']) AS precedences,
        list_transform(listed.rules, lambda rule: rule['lefts']) AS left_classes,
        list_transform(listed.rules, lambda rule: rule['rights']) AS right_classes
    FROM listed
    INNER JOIN _store.frames AS frames ON listed.frame_id = frames.frame_id
    INNER JOIN _store.changes AS changes ON frames.change_id = changes.change_id
    INNER JOIN _store.conditions AS conditions ON listed.condition_id = conditions.condition_id
)

SELECT
    f.*,
    CASE WHEN f.is_crowded THEN list_transform(
        n.traits[:n.usual], lambda neighbour: _store.rules_holding(f.left_classes, neighbour)
    ) END AS by_left,
    CASE WHEN f.is_crowded THEN list_transform(
        n.traits[:n.usual], lambda neighbour: _store.rules_holding(f.right_classes, neighbour)
    ) END AS by_right,
    -- The replacement as text, with a space after each segment if the lexicon is spaced.
    concat(array_to_string(
        list_transform(
            regexp_extract_all(f.replacement, '.'),
            lambda code: t.alphabet[_store.segment_id_of(code)] || repeat(' ', t.spaced::INTEGER)
        ),
        ''
    )) AS written,
    _store.may_compose(written) AS adds_marks
FROM described AS f, _store.ordered_neighbours() AS n, _store.transcription AS t;
