-- Says how freely each rule's weight may grow, as a variance. The end of the word and its melody
-- get more room than the other tiers, so the "ung" of "Zeitung" can weigh more than its "Z".
-- The rival prior leans further on the end. The step rule_weights, in
-- mingen_db/models/extended/weights.py, tries both and fits the weights.
SELECT
    rule_id, change_id, context_id, least_hits,
    variance::DOUBLE AS variance,
    (variance * CASE
        WHEN tier = 'end' THEN 2.5
        WHEN tier IN ('start', 'first_vowels', 'anywhere') THEN 0.2
        ELSE 1
    END)::DOUBLE AS rival_variance
FROM (
    SELECT
        *,
        CASE
            WHEN tier IN ('end', 'melody') AND class_id = _store.no_class() THEN 0.67
            ELSE 0.17
        END AS variance
    FROM seed_rules
) AS priors
