-- Whether dots part the name's features, as in Paralex's nom.sg. UniMorph's V.PTCP is one part of
-- speech, and 1.10 is a number.
CREATE OR REPLACE MACRO _store.is_cell_name(name) AS
regexp_full_match(name, '[^;,|(){}=: .]+(\.[^;,|(){}=: .]+)+')
AND NOT regexp_matches(name, '(^|\.)[0-9]+\.[0-9]+($|\.)|^V\.(PTCP|MSDR|CVB)$')
AND NOT _store.is_ordered(name);
