-- What stands just before position `start` of a stored form.
CREATE OR REPLACE MACRO _store.left_neighbour(form, start, mark_edge) AS
CASE
    WHEN start = 1 THEN 0
    ELSE 2 * unicode(substring(form, start - 1, 1)) + (mark_edge AND start = 3)::INTEGER
END;
