-- How surely a token is a part of speech of UniMorph or Universal Dependencies: 2, 1 or 0. Some
-- lexicons write COMP for the comparative and PART for the partitive, so the N of N;PART wins.
-- A grammar that reads tags `literally` knows only the sure ones, and no pos=V.
CREATE OR REPLACE MACRO _store.word_class(token, literally) AS
CASE
    WHEN literally AND contains(token, '=') THEN 0
    WHEN regexp_full_match(
        upper(token),
        '(U?POS=)?(N|NOUN|PROPN|PRO|PRON|ADJ|NUM|DET|ART|ADP|ADV|AUX|V|VERB)(\.(PTCP|MSDR|CVB))?'
    ) THEN 2
    WHEN NOT literally AND regexp_full_match(
        token, '(?i:u?pos=)?(CLF|COMP|CONJ|CCONJ|SCONJ|PART|INTJ|PUNCT|SYM|X)'
    ) THEN 1
    ELSE 0
END;
