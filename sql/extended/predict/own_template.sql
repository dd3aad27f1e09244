-- A pattern with each group replaced by a reference to it, as a template would have.
CREATE OR REPLACE MACRO _store.own_template(pattern) AS
array_to_string(list_transform(
    regexp_split_to_array(pattern, '\([^)]*\)'),
    lambda between_groups, place:
        CASE WHEN place > 1 THEN '\' || (place - 1) ELSE '' END || between_groups
), '');
