-- Finds the kept frames whose text each word has, at the `sites`. "tata" has two for a → i in
-- "t _". For several sites, `by_site` has the frame's rules that match at each. For one,
-- `best_alone` is the place of the best rule that matches.
--
-- `asked` names a table or CTE like `requests`. Every word also gets one row with no frame. No
-- step here groups or sorts the words' rows, so they pass through in constant memory.
CREATE OR REPLACE MACRO _store.frame_matches(asked) AS TABLE
WITH frames AS MATERIALIZED (FROM _store.kept_frames()),

-- Every substring as long as some frame's text, to be joined with those on equality. The size -1
-- makes the row with no frame.
sizes AS (SELECT length(frame_text) AS size FROM frames UNION SELECT -1),

spans AS (
    SELECT
        w.*, sizes.size,
        unnest(CASE
            WHEN sizes.size <= 0 THEN [_store.first_site()]
            ELSE range(1, length(w.form) - sizes.size + 2)
        END) AS start
    FROM _store.word_neighbours(asked) AS w, sizes
),

found AS (
    SELECT
        spans.*, frames.* EXCLUDE (mapping_id),
        CASE
            WHEN frames.is_anchored AND frames.position <> 'infix' THEN [spans.start]
            ELSE list_filter(
                range(spans.start, length(spans.form) + 1),
                lambda later: substring(spans.form, later, spans.size) = frames.frame_text
                    AND _store.position_allows(
                        frames.position, spans.form, later + frames.left_length, frames.focus
                    )
            )
        END AS starts
    FROM spans
    LEFT JOIN frames
        ON spans.mapping_id = frames.mapping_id
        AND CASE WHEN spans.size >= 0 THEN substring(spans.form, spans.start, spans.size) END
            = frames.frame_text
    -- The first place that has the text stands for all.
    WHERE spans.size < 0 OR (
        _store.holds(frames.condition, spans.attribute_traits)
        AND spans.start = strpos(spans.form, frames.frame_text) + (spans.size = 0)::INTEGER
    )
),

first_sites AS (
    SELECT
        f.*,
        f.left_traits[f.starts[1]] AS on_left,
        f.right_traits[f.starts[1] + f.size] AS on_right
    FROM found AS f
)

SELECT
    f.*,
    list_transform(f.starts, lambda start: start + f.left_length) AS sites,
    CASE
        WHEN len(f.starts) = 1
            THEN _store.first_holding(f.left_classes, f.right_classes, f.on_left, f.on_right)
    END AS best_alone,
    CASE WHEN len(f.starts) > 1 THEN list_transform(f.starts, lambda start: coalesce(
        f.by_left[f.lefts[start]], _store.rules_holding(f.left_classes, f.left_traits[start])
    ) & coalesce(
        f.by_right[f.rights[start + f.size]],
        _store.rules_holding(f.right_classes, f.right_traits[start + f.size])
    )) END AS by_site
FROM first_sites AS f;
