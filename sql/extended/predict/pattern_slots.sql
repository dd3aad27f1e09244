-- Takes a pattern apart into slots: X, C or V with or without +, and stretches of literals.
-- (X)a(C+) has the slots X, a and C+.
CREATE OR REPLACE MACRO _store.pattern_slots(pattern) AS
regexp_extract_all(pattern, '[XCV]\+?|[^()XCV+]+');
