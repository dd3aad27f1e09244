-- A fast path for the residues of changes with one possible site in a word, such as the suffix of
-- "miss → missed". A more general rule then has all the words of a narrower one, so the residue's
-- hits and scope are found by subtraction: 70/100 without 68/70 leaves 2/30. A residue is listed
-- only if it could impugn the rule, which is tested with the smallest t.
WITH rules AS (
    SELECT *
    FROM rule_traits
    INNER JOIN confidences USING (rule_id)
    WHERE $impugn
        AND frame_id IN (
            SELECT frame_id FROM _store.frames SEMI JOIN edge_changes USING (change_id)
        )
),

-- Each rule in its own frame and in every shorter one, where it can be compared by its traits.
seen_from_shorter AS (
    SELECT rule_id, frame_id, left_traits, right_traits, hits, scope FROM rules

    UNION ALL

    SELECT
        rule_id,
        shorter.shorter_id,
        coalesce(shorter.left_traits | rules.attributes, rules.left_traits),
        coalesce(shorter.right_traits, rules.right_traits),
        hits,
        scope
    FROM rules
    INNER JOIN shorter_frames AS shorter USING (frame_id)
),

-- Of narrower rules alike in traits and scope, the one with most hits leaves the worst residue.
parts AS (
    SELECT
        frame_id, left_traits, right_traits, scope,
        max(hits) AS hits,
        arg_min(rule_id, (-hits, rule_id)) AS part_id
    FROM seen_from_shorter
    GROUP BY frame_id, left_traits, right_traits, scope
),

smallest AS (
    SELECT student_t([max(scope)], $upper_alpha)[1] AS t FROM rules HAVING count(*) > 0
)

SELECT
    rules.rule_id,
    parts.part_id,
    _store.rounded_weight(rules.hits - parts.hits) AS hits,
    _store.rounded_weight(rules.scope - parts.scope) AS scope
FROM parts
INNER JOIN rules
    ON parts.frame_id = rules.frame_id
    AND _store.holds(rules.left_traits, parts.left_traits)
    AND _store.holds(rules.right_traits, parts.right_traits)
    -- A residue of one word impugns nothing. The margin is for the rounding of weights.
    AND rules.scope > parts.scope + 1.0000000005::DOUBLE
WHERE _store.reliability_limit(
    rules.hits - parts.hits, rules.scope - parts.scope, (SELECT t FROM smallest)
) < rules.confidence
