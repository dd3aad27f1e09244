SELECT unnest(lattice.classes, max_depth := 2)
FROM lattice
