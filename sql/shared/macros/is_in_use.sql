-- DuckDB looks for a macro's tables in the current database, not in the macro's own. So each
-- public macro is installed with its file's identity, and refuses to read another grammar.
CREATE OR REPLACE MACRO _store.is_in_use(own_identity) AS
CASE
    WHEN own_identity = (SELECT f.identity FROM _store.format AS f) THEN true
    ELSE error('This macro belongs to another grammar than the current one. USE that one first.')
END;
