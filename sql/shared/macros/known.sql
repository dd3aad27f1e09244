-- A symbol that the grammar does not know has no traits, like neighbour 0.
CREATE OR REPLACE MACRO _store.known(neighbour) AS
neighbour * (neighbour < 2 * 983040)::INTEGER;
