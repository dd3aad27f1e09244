-- Divides a frame's rules into the sets that match the very same sites of a word, given the rules
-- that match each site. All rules of a set give one output, so only its best counts. The sites
-- 1100 and 0110 give the sets 0100, 1000 and 0010.
CREATE OR REPLACE MACRO _store.rules_alike(by_site) AS
list_reduce(
    list_transform(by_site, lambda matching: [matching, ~matching]),
    lambda sets, site: list_filter(
        list_transform(sets, lambda inside: inside & site[1])
            || list_transform(sets, lambda outside: outside & site[2]),
        lambda part: bit_count(part) > 0
    ),
    [list_reduce(by_site, lambda one, other: one | other)]
);
