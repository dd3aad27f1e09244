-- The natural classes that generalization can reach: those of the segments that stand
-- together on one side of a cell. All of an inventory's classes could be billions.
WITH sides AS (
    SELECT list_sort(list_distinct(left_neighbours)) AS together
    FROM cell_neighbours
    WHERE len(left_neighbours) > 1
    UNION
    SELECT list_sort(list_distinct(right_neighbours))
    FROM cell_neighbours
    WHERE len(right_neighbours) > 1
)

SELECT natural_classes(coalesce(list(together), [])) AS lattice
FROM sides
