-- Chooses the repairs, such as the sd → st that turns "mɪsd" into "mɪst". Of the repairs of one
-- window, the one that most lexemes suggest is chosen. A window gets none if some attested output
-- has it at the place of its change. The repairs apply in the order of their support, in which
-- each lexeme counts for its weight.
WITH supported AS (
    SELECT
        possible_repairs.mapping_id,
        source,
        target,
        count(*) AS support,
        _store.rounded_weight(sum(_store.exact(coalesce(weight, 1)))) AS weighted_support,
        sum(_store.exact(frequency * coalesce(weight, 1))) AS frequency
    FROM possible_repairs
    INNER JOIN _store.lexemes USING (lexeme_id)
    WHERE weight IS DISTINCT FROM 0
    GROUP BY possible_repairs.mapping_id, source, target
),

contradicted AS (
    SELECT DISTINCT mapping_id, source
    FROM (SELECT DISTINCT mapping_id, source FROM supported)
    INNER JOIN base_rules USING (mapping_id)
    -- The stretch of the output in which a sequence of that length overlaps the change.
    WHERE contains(
        right(left_context, length(source) - 1)
            || replacement
            || left(right_context, length(source) - 1),
        source
    )
),

chosen AS (
    SELECT *
    FROM supported
    ANTI JOIN contradicted USING (mapping_id, source)
    QUALIFY row_number() OVER (
        PARTITION BY mapping_id, source ORDER BY weighted_support DESC, frequency DESC, target
    ) = 1
),

-- Once "ab" has a repair, the wider window "abc" needs none.
narrowest AS (
    SELECT *
    FROM chosen AS own
    ANTI JOIN chosen AS other
        ON own.mapping_id = other.mapping_id
        AND own.source <> other.source
        AND contains(own.source, other.source)
)

SELECT
    row_number() OVER (ORDER BY mapping_id, weighted_support DESC, source) AS repair_id,
    mapping_id,
    source,
    target,
    support
FROM narrowest
