-- Applies to each word every change of its group whose pattern it matches. (X)a(C+) with \1ä\2e
-- makes "Hände" of "Hand". `words` names a table or CTE with the columns form and group_id.
CREATE OR REPLACE MACRO _store.pattern_results(words) AS TABLE
WITH patterns AS (
    SELECT
        c.group_id,
        _store.pattern_slots(c.pattern) AS slots,
        _store.like_pattern(c.pattern) AS like_pattern,
        list({'change_id': c.change_id, 'parts': c.parts}) AS changes
    FROM _store.parted_changes() AS c
    GROUP BY c.group_id, c.pattern
),

shaped AS (SELECT w.*, _store.word_shape(w.form) AS shape FROM query_table(words) AS w),

parsed AS (
    SELECT w.*, p.changes, unnest(_store.parses(w.form, w.shape, p.slots)[:1]) AS cuts
    FROM shaped AS w
    INNER JOIN patterns AS p ON w.group_id = p.group_id AND w.form LIKE p.like_pattern
    WHERE w.form <> '<>'
),

applied AS (SELECT p.*, unnest(p.changes) AS change FROM parsed AS p)

SELECT
    a.*,
    a.change['change_id'] AS change_id,
    '<' || list_aggr(list_transform(a.change['parts'], lambda part: coalesce(
        part['literals'], a.form[a.cuts[part['first']]:a.cuts[part['next']] - 1]
    )), 'string_agg', '') || '>' AS result
FROM applied AS a;
