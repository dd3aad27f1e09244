-- An infix matches at neither edge. A prefix or suffix has its boundary in its context.
CREATE OR REPLACE MACRO _store.position_allows(place, form, site, focus) AS
place <> 'infix' OR (site > 2 AND site + length(focus) < length(form));
