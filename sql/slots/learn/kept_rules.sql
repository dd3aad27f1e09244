-- No stem change is pruned. An output names the rarest one in its derivation as its rule, so the
-- fewest hits take precedence. ∅ → ∅, which leaves an end of the lemma as it is, comes last.
SELECT
    rule_id, hits, scope,
    row_number() OVER (ORDER BY CASE WHEN focus || replacement <> '' THEN hits END NULLS LAST, rule_id)
        AS precedence
FROM _store.rule_counts
INNER JOIN _store.stem_changes USING (rule_id)
ORDER BY rule_id
