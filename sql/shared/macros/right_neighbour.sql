-- What stands at position `stop` of a stored form, just after a match.
CREATE OR REPLACE MACRO _store.right_neighbour(form, stop, mark_edge) AS
CASE
    WHEN stop > length(form) THEN 0
    ELSE 2 * unicode(substring(form, stop, 1)) + (mark_edge AND stop = length(form) - 1)::INTEGER
END;
