-- Each tag's features, which get slots, and its properties, which weights can ask for.
-- "N;IN+ABL;PL" has the features N, IN, ABL and PL, and IN+ABL is a further property.
-- The order within a tag does not matter. The parts of speech are UniMorph's and those of
-- Universal Dependencies. `tags` names a table with the column `mapping`.
CREATE OR REPLACE MACRO _store.tag_features(tags) AS TABLE
WITH tokens AS (
    SELECT
        t.mapping,
        t.token,
        CASE WHEN heads.head IS NULL THEN '' ELSE t.head || '(' END AS opening,
        CASE WHEN heads.head IS NULL THEN '' ELSE ')' END AS closing,
        regexp_extract_all(t.token, '[^+.:]+') AS parts,
        t.depth = 0 AND regexp_full_match(
            upper(t.token),
            '(N|NOUN|PROPN|PRO|PRON|ADJ|NUM|DET|ART|ADP|ADV|AUX|V|VERB)(\.(PTCP|MSDR|CVB))?'
        ) AS is_part_of_speech
    FROM _store.tag_tokens(tags) AS t
    LEFT JOIN _store.tag_heads AS heads ON t.head = heads.head
)

SELECT
    tokens.mapping,
    coalesce(max(token) FILTER (is_part_of_speech), '') AS part_of_speech,
    list_sort(list_distinct(flatten(list(
        list_transform(parts, lambda part: opening || part || closing)
    )))) AS features,
    list_sort(list_distinct(features || list(opening || token || closing))) AS properties
FROM tokens
GROUP BY tokens.mapping;
