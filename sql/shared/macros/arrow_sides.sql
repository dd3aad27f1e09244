-- The cells of "sg -> pl" or "sg→pl", or else the name alone.
CREATE OR REPLACE MACRO _store.arrow_sides(name) AS
list_transform(string_split(replace(name, '→', '->'), '->'), lambda _side: trim(_side, ' '));
