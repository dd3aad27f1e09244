-- The last segment of a tier's text, for classes to match. For "Hand" that is d on the tier of the
-- end, and a on that of the vowels. Only four tiers have classes.
CREATE OR REPLACE MACRO _store.edge_neighbour(tier, tier_text) AS
CASE
    WHEN tier IN ('end', 'start', 'vowels', 'first_vowels')
        THEN _store.known(_store.neighbour_of(right(tier_text, 1), false))
    ELSE _store.no_neighbour()
END;
