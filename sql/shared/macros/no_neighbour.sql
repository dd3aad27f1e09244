-- The neighbour of literals that have reached the boundary, as on the right of "_ ŋ ⋉". It has
-- no traits, so its row in the table of neighbours also supplies the empty set of traits.
CREATE OR REPLACE MACRO _store.no_neighbour() AS 0;
