-- The lexicon's segments as neighbours, and no neighbour.
CREATE OR REPLACE MACRO _store.usual_neighbours() AS TABLE
SELECT n.neighbour, n.traits
FROM _store.neighbours AS n
WHERE n.neighbour = _store.no_neighbour() OR n.neighbour IN (
    SELECT _store.neighbour_of(s.code, false) FROM _store.segments AS s WHERE s.in_lexicon
);
