-- A neighbour as a number, from its stored character and whether it is the word's outermost
-- segment. The k of "cling" is at the edge and the k of "skip" is not, so their numbers differ.
CREATE OR REPLACE MACRO _store.neighbour_of(code, at_edge) AS
2 * unicode(code) + at_edge::INTEGER;
