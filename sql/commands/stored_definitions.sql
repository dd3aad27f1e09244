-- Every view and macro in the file, as DuckDB prints it. One that has the name of DuckDB's own,
-- such as a macro `lower`, would take its place in every query.
WITH functions AS MATERIALIZED (
    SELECT
        database_name, schema_name, function_name, function_type, parameters, parameter_types,
        macro_definition
    FROM duckdb_functions()
),

entries AS (
    SELECT
        database_name,
        if(function_type = 'table_macro', 'MACRO TABLE', 'MACRO') AS kind,
        schema_name,
        function_name AS name,
        list_transform(parameters, lambda p, place: concat_ws(' ', p, parameter_types[place]))
            AS parameters,
        macro_definition AS body
    FROM functions
    UNION ALL
    SELECT database_name, 'VIEW', schema_name, view_name, [], sql
    FROM duckdb_views()
)

SELECT
    kind,
    schema_name,
    name,
    parameters,
    body,
    schema_name = 'main' AND (kind = 'VIEW', lower(name)) IN (
        SELECT (kind = 'VIEW', lower(name)) FROM entries WHERE database_name = 'system'
    ) AS hides_built_in
FROM entries
WHERE database_name = 'grammar'
