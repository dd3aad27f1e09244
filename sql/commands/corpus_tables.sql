-- The tables and views of a user's DuckDB file, with those of the schema main first.
SELECT table_schema, table_name
FROM system.information_schema.tables
WHERE table_catalog = current_database()
ORDER BY table_schema <> 'main', table_schema, table_name
