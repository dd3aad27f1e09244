-- Lists the rules, each of which is a change in a context. A change has a rule for each context
-- that two of its hits share, as "Hand" and "Wand" share "nd". One hit is enough for an ending,
-- because compounds such as "Vorhand" will share it. Whatever its hits, a change has a rule with
-- no context for each condition, and a rule wherever its overall rate leads one to expect two
-- hits. Such rules can take a negative weight and hold the change back.
--
-- If the lexemes have weights, their sums decide, and a part of a hit is rounded up. So "Hände"
-- at 0.6 is enough for an ending, and at 0 is not.
WITH rates AS (
    SELECT
        change_id,
        _store.rounded_weight(sum(_store.exact(if(is_good, coalesce(weight, 1), 0))))
            / _store.rounded_weight(sum(_store.exact(coalesce(weight, 1)))) AS rate
    FROM sites
    WHERE weight IS DISTINCT FROM 0
    GROUP BY change_id
),

counts AS (
    SELECT change_id, context_id, count(*) FILTER (is_good) AS hits, count(*) AS scope
    FROM sites
    INNER JOIN lexeme_contexts USING (lexeme_id)
    GROUP BY change_id, context_id
),

-- Apart from the counts, so that a lexicon without weights does not pay for these sums.
weighted AS (
    SELECT
        change_id, context_id,
        _store.rounded_weight(sum(_store.exact(if(is_good, weight, 0)))) AS weighted_hits,
        _store.rounded_weight(sum(_store.exact(weight))) AS weighted_scope
    FROM (FROM sites WHERE weight IS NOT NULL)
    INNER JOIN lexeme_contexts USING (lexeme_id)
    GROUP BY change_id, context_id
),

demands AS (
    SELECT
        *,
        CASE
            WHEN literals = '' AND class_id = _store.no_class() THEN 0
            WHEN coalesce(weighted_scope, scope) * rate >= 2 THEN 0
            WHEN literals <> '' AND tier = 'end' THEN 1
            ELSE 2
        END AS least_hits
    FROM counts
    LEFT JOIN weighted USING (change_id, context_id)
    INNER JOIN numbered_contexts USING (context_id)
    INNER JOIN rates USING (change_id)
)

SELECT
    row_number() OVER (ORDER BY change_id, context_id)::INTEGER AS rule_id,
    dense_rank() OVER (ORDER BY change_id, tier, literals)::INTEGER AS frame_id,
    *
FROM demands
WHERE ceil(coalesce(weighted_hits, hits)) >= least_hits AND weighted_scope IS DISTINCT FROM 0
-- One past the limit is enough to refuse the build.
LIMIT $max_rules + 1
