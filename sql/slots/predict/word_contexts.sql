-- The contexts of a word's choices. A context is an environment with a condition on the tag, such
-- as `end:ak` with PL. Its role says which choices it weighs on:
--   word   every choice. Its node_id is 0.
--   site   the change at this site.
--   stem   the site that follows this one.
--   affix  the morph next to the stem at the end that this cut is on, or the stop if there is none.
-- `words` and `sites` name tables made by `tagged_words` and `stem_sites`.
CREATE OR REPLACE MACRO _store.word_contexts(words, sites) AS TABLE
WITH cuts AS (
    SELECT *, to_left || to_right AS stem FROM query_table(sites) WHERE kind = 'cut'
),

-- Each union has two branches. DuckDB regroups a longer one on storing it, and the file's macro
-- would then seem to have been edited.
of_nodes AS (
    SELECT request_id, 'word' AS role, 0 AS node_id, unnest(_store.word_environments(lemma)) AS text
    FROM query_table(words)
    UNION ALL
    SELECT request_id, 'site', node_id, unnest(_store.site_environments(to_left, to_right))
    FROM query_table(sites)
    WHERE kind = 'change'
),

of_links AS (
    SELECT request_id, 'stem', node_id, 'change:' || choice_id
    FROM query_table(sites)
    WHERE side <> 'suffix'
    UNION ALL
    SELECT request_id, 'affix', node_id, unnest(list_distinct(
        _store.edge_environments(stem, side) || [
            'cut:' || focus,
            'cut_edge:' || focus || '|' || _store.outermost(stem, side, 1),
            'cut_edge:' || focus || '|' || _store.outermost(stem, side, 2)
        ]
    ))
    FROM cuts
),

-- Materialized, or each environment would first be joined with all the conditions of its word.
wanting AS MATERIALIZED (
    SELECT e.*, kinds.condition_kind
    FROM (FROM of_nodes UNION ALL FROM of_links) AS e
    INNER JOIN (SELECT DISTINCT environment_kind, condition_kind FROM _store.weight_kinds) AS kinds
        ON split_part(e.text, ':', 1) = kinds.environment_kind
),

conditions AS (
    SELECT request_id, unnest(conditions, recursive := true) FROM query_table(words)
)

SELECT e.request_id, e.role, e.node_id, e.text AS environment, c.condition, e.condition_kind
FROM wanting AS e
INNER JOIN conditions AS c ON e.request_id = c.request_id AND e.condition_kind = c.kind;
