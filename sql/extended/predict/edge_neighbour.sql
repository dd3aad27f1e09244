-- The last segment of a tier's text, for classes to match. Only four tiers have classes.
CREATE OR REPLACE MACRO _store.edge_neighbour(tier, tier_text) AS
CASE
    WHEN tier IN ('end', 'start', 'vowels', 'first_vowels')
        THEN _store.known(2 * unicode(tier_text[-1]))
    ELSE 0
END;
