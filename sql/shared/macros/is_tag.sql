-- A tag has a mark that only tags have, or no small letters, as NOM/ACC. Any other name is a label,
-- which means only itself. So is one that gives a direction, as "SG > PL" does.
CREATE OR REPLACE MACRO _store.is_tag(name) AS
(
    regexp_matches(name, '[;|={]|\(no[nt]\)|^\w+:[^ ]+\+|^[^a-z]*[A-Z][^a-z]*$')
    OR _store.is_cell_name(name)
)
AND NOT regexp_matches(name, '[←→]|->| (-|TO|<|>) |^[^;|=]*[<>][^;|=]*$');
