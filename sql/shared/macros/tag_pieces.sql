-- Cuts a tag into its tokens and parentheses, with one spelling for each thing that it can say.
-- "N;(non)NOM;PSS({1/2})" gives N, ¬NOM, PSS, (, 1/2 and ).
CREATE OR REPLACE MACRO _store.tag_pieces(name) AS
regexp_extract_all(
    (CASE WHEN _store.is_cell_name(name) THEN replace(name, '.', ';') ELSE name END)
        .regexp_replace(' ?([/+,]) ?', '\1', 'g')
        .regexp_replace('(?i)\(no[nt]\)|\bno[nt]\{', '¬', 'g')
        .regexp_replace('[{}]', '', 'g')
        -- Parentheses that follow no head.
        .regexp_replace('(^|[;,|]) ?\(([^()]*)\)', '\1\2', 'g')
        -- The comma of pos=V,tense=PST parts features, and that of Case=Acc,Nom parts values.
        .regexp_replace(',([^;,|() =]+=)', ';\1', 'g'),
    '[^;,|() =]+=[^;|() ]*|[^;,|() ]+|[()]'
);
