SELECT neighbour, class_id, classes::BIT AS classes
FROM (SELECT unnest(lattice.neighbours, max_depth := 2) FROM lattice)
