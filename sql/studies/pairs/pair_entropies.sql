-- The conditional entropy of a lexeme's own change, given the changes that could apply to its input
-- (Bonami & Beniamine 2016). If half of the nouns could take -is or -us and are split evenly
-- between them, and the rest could take only one, that is half a bit.
WITH joint AS (
    SELECT pairs_in_use.mapping_id, possible, sum(_store.exact(share)) AS lexemes
    FROM pairs_in_use
    INNER JOIN base_rules USING (lexeme_id)
    LEFT JOIN possible_changes USING (lexeme_id)
    GROUP BY pairs_in_use.mapping_id, possible, focus, replacement, position
    HAVING lexemes > 0
),

surprisals AS (
    SELECT
        mapping_id, lexemes,
        log2(sum(lexemes) OVER (PARTITION BY mapping_id, possible) / lexemes) AS bits
    FROM joint
)

-- Summed in sorted order, so that the last digit does not depend on the threads.
SELECT mapping_id, list_sum(list_sort(list(lexemes::DOUBLE * bits))) / sum(lexemes) AS entropy
FROM surprisals
GROUP BY mapping_id
