-- Whether the order of a tag's features may say who does what, as in 1.sg.3.pl. It has two persons,
-- two numbers or one feature twice, and no heads or names to tell them apart.
CREATE OR REPLACE MACRO _store.is_ordered(name) AS
NOT regexp_matches(name, '[(=]') AND list_transform(
    [regexp_extract_all(
        CASE WHEN regexp_matches(name, '[;,| ]') THEN name ELSE replace(name, '.', ';') END,
        '[^;,| ]+'
    )],
    lambda _words: len(list_distinct(_words)) < len(_words)
        OR len(list_filter(
            _words, lambda _w: regexp_full_match(_w, '(?i)[1-4](sg|du|pl|s|p)?')
        )) > 1
        OR len(list_filter(_words, lambda _w: regexp_full_match(_w, '(?i)sg|du|pl'))) > 1
)[1];
