-- True if the current database is the grammar with this identity, and otherwise an error.
-- DuckDB looks for a macro's tables in the current database, not in the macro's own, so without
-- this check german.inflect('sing') could answer from an English grammar.
CREATE OR REPLACE MACRO _store.is_in_use(own_identity) AS
CASE
    WHEN own_identity = (SELECT f.identity FROM _store.format AS f) THEN true
    ELSE error('This macro belongs to another grammar than the current one. USE that one first.')
END;
