-- Finds the mapping that each name means, however it is spelled. Each side of an arrow is a cell,
-- and so is a name without one. The cell is the one so written, or else the one narrowest that
-- covers the name's features, as N;NOM/ACC;SG covers SG;ACC;N.
-- A name that means none gets no row. `names` names a table with the column `mapping`.
CREATE OR REPLACE MACRO _store.named_mappings(names) AS TABLE
WITH held AS (
    SELECT m.mapping_id, m.name, _store.arrow_sides(m.name) AS cells FROM _store.mappings AS m
),

held_cells AS (
    SELECT c.mapping, min(c.mapping) OVER (PARTITION BY replace(c.mapping, '|', ';')) AS first_alike
    FROM (SELECT DISTINCT unnest(h.cells) AS mapping FROM held AS h) AS c
),

-- Cells that were learned apart, though their features are the same, go by name alone.
held_tags AS (
    SELECT
        t.features,
        min(c.first_alike) AS cell,
        len(flatten(flatten(t.features))) - len(list_filter(
            flatten(t.features), lambda token: len(token) > 0
        )) AS further_values
    FROM _store.features_of('held_cells') AS t
    INNER JOIN held_cells AS c ON t.mapping = c.mapping
    WHERE _store.is_tag(c.mapping) AND NOT _store.is_ordered(c.mapping) AND len(t.features) > 0
    GROUP BY t.features
    HAVING count(DISTINCT c.first_alike) = 1
),

asked_cells AS (
    SELECT a.name, unnest(a.cells) AS mapping, generate_subscripts(a.cells, 1) AS place
    FROM (
        SELECT DISTINCT n.mapping AS name, _store.arrow_sides(_store.tidy(n.mapping)) AS cells
        FROM query_table(names) AS n
    ) AS a
),

asked_tags AS (
    SELECT a.name, a.place, a.mapping, t.features, _store.is_ordered(a.mapping) AS is_ordered
    FROM asked_cells AS a
    INNER JOIN _store.features_of('asked_cells') AS t ON a.mapping = t.mapping
),

found_cells AS (
    SELECT
        a.name,
        a.place,
        coalesce(
            min(alike.mapping) FILTER (alike.mapping = a.mapping),
            min(alike.mapping),
            min(same.cell),
            -- The first of the narrowest must also be the last.
            CASE
                WHEN arg_min(wide.cell, (wide.further_values, wide.cell))
                    = arg_max(wide.cell, (-wide.further_values, wide.cell))
                    THEN arg_min(wide.cell, wide.further_values)
            END
        ) AS cell
    FROM asked_tags AS a
    LEFT JOIN held_cells AS alike ON replace(a.mapping, '|', ';') = replace(alike.mapping, '|', ';')
    LEFT JOIN held_tags AS same ON a.features = same.features AND NOT a.is_ordered
    LEFT JOIN (FROM held_tags AS h WHERE h.further_values > 0) AS wide
        ON _store.covers(wide.features, a.features) AND NOT a.is_ordered
    GROUP BY a.name, a.place
),

found AS (
    SELECT f.name, list(f.cell ORDER BY f.place) AS cells FROM found_cells AS f GROUP BY f.name
)

SELECT f.name, arg_min(h.mapping_id, (h.name <> f.name, h.name)) AS mapping_id
FROM found AS f
INNER JOIN held AS h ON f.cells = h.cells
GROUP BY f.name;
