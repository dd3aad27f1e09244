-- The narrowest class that holds both a class and a neighbour.
SELECT
    unnest(lattice.meets.class_id) AS class_id,
    unnest(lattice.meets.neighbour) AS neighbour,
    unnest(lattice.meets.meet) AS meet
FROM lattice
