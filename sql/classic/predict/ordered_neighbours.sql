-- One row that lists the neighbours and their traits, so that a lambda can look them up. The
-- first `usual` of them leave out the thousands of segments that only the IPA chart knows.
CREATE OR REPLACE MACRO _store.ordered_neighbours() AS TABLE
SELECT
    list(n.neighbour ORDER BY n.neighbour) AS neighbours,
    list(n.traits ORDER BY n.neighbour) AS traits,
    count(*) FILTER (_store.symbol_of(n.neighbour) <= (
        SELECT max(unicode(s.code)) FROM _store.segments AS s WHERE s.in_lexicon
    )) AS usual
FROM _store.neighbours AS n;
