-- A LIKE pattern that quickly rules out most words before a change's own pattern is tried.
-- (X)a(C+) gives <%a%>, which passes "Hand" and not "Hund". It passes every word that the change
-- matches.
CREATE OR REPLACE MACRO _store.like_pattern(pattern) AS
'<' || regexp_replace(pattern, '[()XCV+]+', '%', 'g') || '>';
