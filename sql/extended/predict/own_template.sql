-- The template that would leave a pattern's words as they are, so that the pattern can be spelled
-- as a template is. (X)a(C+) gives \1a\2.
CREATE OR REPLACE MACRO _store.own_template(pattern) AS
array_to_string(list_transform(
    regexp_split_to_array(pattern, '\([^)]*\)'),
    lambda between_groups, place:
        CASE WHEN place > 1 THEN '\' || (place - 1) ELSE '' END || between_groups
), '');
