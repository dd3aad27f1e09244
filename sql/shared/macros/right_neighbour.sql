-- The neighbour at position `stop` of a stored form, just after a match. In "<klɪŋ>" the
-- neighbour after "lɪ" is ŋ, which `mark_edge` marks as the word's last segment.
CREATE OR REPLACE MACRO _store.right_neighbour(form, stop, mark_edge) AS
CASE
    WHEN stop > length(form) THEN _store.no_neighbour()
    ELSE _store.neighbour_of(substring(form, stop, 1), mark_edge AND stop = length(form) - 1)
END;
