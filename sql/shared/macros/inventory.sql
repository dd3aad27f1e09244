-- One row that lists the segments and their stored characters, so that a lambda can look them up.
-- The lexicon's own come first, so a search seldom goes far.
CREATE OR REPLACE MACRO _store.inventory() AS TABLE
SELECT
    list(s.symbol ORDER BY s.segment_id) AS symbols,
    list(s.code ORDER BY s.segment_id) AS codes
FROM _store.segments AS s;
