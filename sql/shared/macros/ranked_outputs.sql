-- Gathers a word's derivations into one row, with a list of its `outputs`, best first. Each has the
-- best rule that yields it: "spling" may get "splinged" and "splung". A word that no rule covers
-- gets one empty output. `derived` names a table or CTE like `derivations`.
--
-- This step holds all the words at once, so it keeps a row for each word, and not
-- for each output. Sums are made in sorted order, so that no digit depends on the threads.
CREATE OR REPLACE MACRO _store.ranked_outputs(derived) AS TABLE
WITH gathered AS (
    SELECT
        d.word_id, d.mapping_id, d.mapping, d.form, d.input,
        any_value(d.unknown_symbols) AS unknown_symbols,
        list({
            'precedence': d.precedence, 'output': d.output, 'share': d.share,
            'rule_id': k.rule_id, 'hits': k.hits, 'scope': k.scope, 'score': k.score
        }) FILTER (d.precedence IS NOT NULL OR d.share IS NOT NULL) AS found
    FROM query_table(derived) AS d
    LEFT JOIN _store.kept_rules AS k ON d.precedence = k.precedence
    GROUP BY d.word_id, d.mapping_id, d.mapping, d.form, d.input
),

sorted AS (
    SELECT
        g.*,
        list_sort(coalesce(g.found, [{
            'precedence': NULL, 'output': '', 'share': NULL,
            'rule_id': NULL, 'hits': NULL, 'scope': NULL, 'score': NULL
        }]), 'ASC', 'NULLS LAST') AS ways
    FROM _store.streamed('gathered') AS g
),

spelled AS (
    SELECT s.*, list_transform(s.ways, lambda way: way['output']) AS texts FROM sorted AS s
),

best_ways AS (
    SELECT
        s.*,
        list_where(s.ways, list_transform(s.texts, lambda o, nth: list_position(s.texts, o) = nth))
            AS firsts
    FROM spelled AS s
),

-- Only the extended and slots models have shares. An output's is that of all the ways to it.
merged AS (
    SELECT
        s.*,
        CASE
            WHEN s.ways[1]['share'] IS NULL THEN s.firsts
            ELSE list_transform(list_sort(list_transform(s.firsts, lambda best: {
                'lack': -CASE
                    WHEN len(s.firsts) = len(s.ways) THEN best['share']
                    ELSE list_sum(list_sort(list_transform(
                        list_filter(s.ways, lambda way: way['output'] = best['output']),
                        lambda way: way['share']
                    )))
                END,
                'way': best
            }), 'ASC', 'NULLS LAST'), lambda o: {
                -- DuckDB 2.0.0 cannot run a stored struct_update, so each field is named.
                'precedence': o['way']['precedence'], 'output': o['way']['output'],
                'share': -o['lack'], 'rule_id': o['way']['rule_id'], 'hits': o['way']['hits'],
                'scope': o['way']['scope'], 'score': o['way']['score']
            })
        END AS outputs
    FROM best_ways AS s
),

attested AS (
    SELECT l.mapping_id, l.input, list(l.output) AS forms
    FROM _store.lexemes AS l
    GROUP BY l.mapping_id, l.input
)

SELECT
    m.word_id, m.mapping_id, m.mapping, m.input, m.unknown_symbols, m.outputs,
    NULL::BIGINT[] AS ranks,
    list_transform(attested.forms, lambda o: _store.spell(o, t.alphabet, t.spaced)) AS attested,
    list_sum(list_sort(list_transform(m.outputs, lambda o: coalesce(o['score'], 0)))) AS total,
    CASE
        WHEN m.outputs[1]['share'] IS NOT NULL
            THEN list_transform(m.outputs, lambda o: (o['share'] + greatest(o['score'], 0)) / 2)
    END AS blends
FROM merged AS m
CROSS JOIN _store.transcription AS t
LEFT JOIN attested ON m.mapping_id = attested.mapping_id AND m.form = attested.input;
