-- A LIKE pattern that passes every stored form that a change's pattern matches.
CREATE OR REPLACE MACRO _store.sieve(pattern) AS
'<' || regexp_replace(pattern, '[()XCV+]+', '%', 'g') || '>';
