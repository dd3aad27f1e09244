-- The conditional entropy of a lexeme's own change, given the changes that could apply to its input
-- (Bonami & Beniamine 2016). If half of the nouns could take -is or -us and are split evenly
-- between them, and the rest could take only one, that is half a bit.
--
-- With repairs, several changes may give a lexeme's output, as ∅ → t and ∅ → d give "missed". Its
-- own is the one that does so for most of the lexemes with the same possible changes.
WITH deriving AS (
    SELECT lexeme_id, change_id
    FROM base_rules
    INNER JOIN _store.changes USING (mapping_id, focus, replacement, position)

    UNION

    FROM _store.repaired_changes((SELECT list(mapping_id) FROM _store.cell_pairs))
),

supported AS (
    SELECT
        *, sum(_store.exact(share)) OVER (PARTITION BY possible, change_id) AS support
    FROM pairs_in_use
    INNER JOIN deriving USING (lexeme_id)
    LEFT JOIN possible_changes USING (lexeme_id)
),

own AS (
    FROM supported
    QUALIFY row_number() OVER (PARTITION BY lexeme_id ORDER BY support DESC, change_id) = 1
),

joint AS (
    SELECT mapping_id, possible, sum(_store.exact(share)) AS lexemes
    FROM own
    GROUP BY mapping_id, possible, change_id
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
