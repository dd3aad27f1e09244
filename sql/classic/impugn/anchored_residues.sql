-- Where a change has one possible site in a word, one rule's words are among another's just
-- when the other is more general, and a residue's counts are differences. Only residues
-- that fall short of the rule's confidence at the smallest t can impugn it.
WITH rules AS (
    SELECT *
    FROM rule_traits
    INNER JOIN confidences USING (rule_id)
    WHERE $impugn
        AND frame_id IN (SELECT frame_id FROM _store.frames SEMI JOIN anchored_changes USING (change_id))
),

lifted AS (
    SELECT rule_id, frame_id, left_traits, right_traits, hits, scope FROM rules

    UNION ALL

    SELECT
        rule_id,
        ancestors.ancestor_id,
        coalesce(ancestors.left_traits | rules.attributes, rules.left_traits),
        coalesce(ancestors.right_traits, rules.right_traits),
        hits,
        scope
    FROM rules
    INNER JOIN frame_ancestors AS ancestors USING (frame_id)
),

-- Of parts that look alike from a frame and are as large, the one with most hits leaves least.
parts AS (
    SELECT
        frame_id, left_traits, right_traits, scope,
        max(hits) AS hits,
        arg_min(rule_id, (-hits, rule_id)) AS part_id
    FROM lifted
    GROUP BY frame_id, left_traits, right_traits, scope
)

SELECT
    rules.rule_id,
    parts.part_id,
    rules.hits - parts.hits AS hits,
    rules.scope - parts.scope AS scope
FROM parts
INNER JOIN rules
    ON parts.frame_id = rules.frame_id
    AND _store.holds(rules.left_traits, parts.left_traits)
    AND _store.holds(rules.right_traits, parts.right_traits)
    AND rules.scope > parts.scope + 1
WHERE _store.reliability_limit(
    rules.hits - parts.hits, rules.scope - parts.scope, (SELECT min(t) FROM upper_quantiles)
) < rules.confidence
