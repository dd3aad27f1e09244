CREATE OR REPLACE MACRO _store.rewrite_site(form, site, focus, replacement) AS
substring(form, 1, site - 1) || replacement || substring(form, site + length(focus));
