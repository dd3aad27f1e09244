-- Rules with what it takes to read them: their classes' members, and any impugnment. Their
-- mappings are from $first to $last, which spares writing out the rules of the others.
WITH near AS NOT MATERIALIZED (
    FROM rules WHERE $first::INTEGER IS NULL OR mapping_id BETWEEN $first AND $last
),

impugned AS (
    SELECT impugnments.*, narrower.notation
    FROM impugnments
    INNER JOIN near AS narrower ON impugnments.impugned_by = narrower.rule_id
    WHERE impugnments.rule_id IN (SELECT unnest($rule_ids::INTEGER[]))
)

SELECT
    rules.rule_id,
    rules.notation,
    coalesce(lefts.members, []) AS left_members,
    coalesce(rights.members, []) AS right_members,
    rules.confidence,
    impugned.impugned_by,
    impugned.notation AS narrower,
    impugned.residue_hits,
    impugned.residue_scope,
    impugned.weighted_hits,
    impugned.weighted_scope,
    impugned.upper_limit
FROM near AS rules
LEFT JOIN classes AS lefts ON rules.left_class_id = lefts.class_id AND lefts.description <> ''
LEFT JOIN classes AS rights ON rules.right_class_id = rights.class_id AND rights.description <> ''
LEFT JOIN impugned ON rules.rule_id = impugned.rule_id
WHERE rules.rule_id IN (SELECT unnest($rule_ids::INTEGER[]))
