-- Makes a row for each of a word's outputs, best first. `ranked` names a table or CTE like
-- `ranked_outputs`. If it lists `ranks`, only those get a row, and the rank NULL has a score of 0.
--
-- In the classic models an output has its rule's score, and its probability is that score over
-- the sum of the word's scores. In the extended model its probability is the `share` of the
-- changes that yield it. Its score is halfway between that and its rule's score, but never above
-- a likelier output's. An output with no rival keeps its rule's score if the rule has no hits.
-- In the slots model no rule has a score, and the output's is its probability.
CREATE OR REPLACE MACRO _store.scored_outputs(ranked) AS TABLE
WITH chosen AS (
    SELECT r.*, unnest(coalesce(r.ranks, range(1, len(r.outputs) + 1))) AS rank
    FROM query_table(ranked) AS r
),

listed AS (SELECT c.*, c.outputs[c.rank] AS way FROM chosen AS c)

SELECT
    l.word_id, l.mapping_id, l.mapping, l.input, l.way['output'] AS output,
    CASE
        WHEN l.way['score'] IS NULL THEN coalesce(l.way['share'], 0)
        WHEN l.way['share'] IS NULL OR (l.way['share'] = 1 AND l.way['hits'] = 0)
            THEN l.way['score']
        ELSE list_min(l.blends[:l.rank])
    END AS score,
    coalesce(l.way['share'], l.way['score'] / nullif(l.total, 0), 0) AS probability,
    l.way['rule_id'] AS rule_id, l.way['hits'] AS hits, l.way['scope'] AS scope,
    l.way['rule_id'] IS NOT NULL AND coalesce(list_contains(l.attested, l.way['output']), false)
        AS attested,
    l.unknown_symbols, l.rank, l.way['precedence'] AS precedence
FROM listed AS l;
