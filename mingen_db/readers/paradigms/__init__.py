"""From a wide table, a long one or a Paralex package to the forms of each cell."""
