-- The neighbour just before position `start` of a stored form. In "<klɪŋ>" the neighbour before
-- "lɪŋ>" is k, which `mark_edge` marks as the word's first segment.
CREATE OR REPLACE MACRO _store.left_neighbour(form, start, mark_edge) AS
CASE
    WHEN start = 1 THEN _store.no_neighbour()
    ELSE _store.neighbour_of(
        substring(form, start - 1, 1), mark_edge AND start = _store.first_site() + 1
    )
END;
