-- Puts mappings that inflect alike in one group, in which they share changes and rules. Feminine
-- "Hand → Hände" can then learn from masculine "Ball → Bälle". A mapping backs off to the largest
-- one that has the changes of half its lexemes, and joins that one's group. Mappings that share
-- many inputs are cells of a paradigm, not classes of words, and stay apart. Each lexeme counts
-- for its weight. A tie in size goes by the features, so that their order in a tag has no say.
WITH RECURSIVE tags AS (SELECT mapping_id, name AS mapping FROM _store.mappings),

sizes AS (
    SELECT
        mapping_id,
        _store.rounded_weight(sum(importance)) AS lexemes,
        row_number() OVER (ORDER BY lexemes DESC, min(features), mapping_id) AS rank
    FROM analyses
    INNER JOIN tags USING (mapping_id)
    INNER JOIN _store.features_of('tags') USING (mapping)
    GROUP BY mapping_id
),

usage AS (
    SELECT mapping_id, pattern, template, sum(importance) AS lexemes
    FROM analyses
    GROUP BY mapping_id, pattern, template
),

covered AS (
    SELECT own.mapping_id, other.mapping_id AS other_id, sum(own.lexemes) AS lexemes
    FROM usage AS own
    INNER JOIN usage AS other USING (pattern, template)
    GROUP BY own.mapping_id, other.mapping_id
),

inputs AS (
    SELECT DISTINCT mapping_id, input FROM analyses
),

shared_inputs AS (
    SELECT own.mapping_id, other.mapping_id AS other_id, count(*) AS inputs
    FROM inputs AS own
    INNER JOIN inputs AS other USING (input)
    GROUP BY own.mapping_id, other.mapping_id
),

parents AS (
    SELECT covered.mapping_id, arg_min(other_id, other.rank) AS parent_id
    FROM covered
    LEFT JOIN shared_inputs USING (mapping_id, other_id)
    INNER JOIN sizes AS own ON covered.mapping_id = own.mapping_id
    INNER JOIN sizes AS other ON covered.other_id = other.mapping_id
    WHERE other.rank < own.rank
        AND _store.rounded_weight(covered.lexemes) >= own.lexemes / 2
        AND coalesce(shared_inputs.inputs, 0) < own.lexemes / 2
    GROUP BY covered.mapping_id
),

grouped AS (
    SELECT mapping_id, mapping_id AS group_id
    FROM _store.mappings
    ANTI JOIN parents USING (mapping_id)

    UNION ALL

    SELECT parents.mapping_id, grouped.group_id
    FROM grouped
    INNER JOIN parents ON grouped.mapping_id = parents.parent_id
)

SELECT mapping_id, group_id FROM grouped ORDER BY mapping_id
