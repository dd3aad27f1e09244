-- Puts the replacement in place of the focus at one site of a stored form. At site 4, ɪ → ʌ turns
-- "<klɪŋ>" into "<klʌŋ>".
CREATE OR REPLACE MACRO _store.rewrite_site(form, site, focus, replacement) AS
substring(form, 1, site - 1) || replacement || substring(form, site + length(focus));
