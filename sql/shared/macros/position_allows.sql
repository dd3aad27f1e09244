-- Whether a change's position lets it apply at a site. An infix matches at neither edge, so the
-- infix ɪ → ʌ applies to "sɪŋ" but not to "ɪŋk". A prefix or a suffix needs no test here, because
-- the boundary is in its context.
CREATE OR REPLACE MACRO _store.position_allows(place, form, site, focus) AS
place <> 'infix' OR (site > _store.first_site() AND site + length(focus) < length(form));
