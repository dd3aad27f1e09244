-- What each context adds to a change's harmony, with its best rule. Hundreds of classes may hold
-- the d that ends "Hand", so their weights are summed here, once for all words.
--
-- That is done for each segment of the lexicon. Any other neighbour, such as the thousands that
-- only the IPA chart knows, goes by `several_symbols`, where each class is still `required`.
CREATE OR REPLACE MACRO _store.context_weights() AS TABLE
WITH weighed AS (FROM _store.weighed_rules()),

neighbours AS (
    SELECT n.neighbour, n.traits FROM _store.usual_neighbours() AS n
    UNION ALL
    SELECT _store.several_symbols(), NULL
),

placed AS (
    SELECT r.*, _store.no_neighbour() AS neighbour FROM weighed AS r WHERE r.literals <> ''
    UNION ALL
    SELECT r.*, n.neighbour
    FROM weighed AS r, neighbours AS n
    WHERE r.literals = '' AND coalesce(_store.holds(r.class_traits, n.traits), true)
)

SELECT
    p.change_id, p.only_mapping, p.tier, p.literals, p.neighbour,
    CASE
        WHEN p.neighbour = _store.several_symbols() THEN p.class_traits | p.condition
        ELSE p.condition
    END AS required,
    sum(p.weight) AS weight,
    min(p.precedence) AS precedence
FROM placed AS p
GROUP BY p.change_id, p.only_mapping, p.tier, p.literals, p.neighbour, required;
