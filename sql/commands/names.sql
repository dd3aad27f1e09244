-- Everything that a query may name: the public views with their columns, and the macros.
SELECT table_name AS owner, column_name AS name
FROM duckdb_columns()
WHERE database_name = current_database() AND schema_name = 'main' AND NOT internal
UNION ALL
SELECT NULL, function_name
FROM duckdb_functions()
WHERE database_name = current_database() AND schema_name = 'main' AND NOT internal
