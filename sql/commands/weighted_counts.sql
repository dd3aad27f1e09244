-- The summed weights of some rules' hits and scope.
SELECT rule_id, weighted_hits, weighted_scope
FROM _store.rule_counts
WHERE rule_id IN (SELECT unnest(?::INTEGER[]))
