-- Each change that matches a word, with the best of the kept rules that hold there. Its harmony is
-- the sum of their weights, and its share of the word's probability grows as exp(harmony).
--
-- `asked` names a table or CTE like `requests`. A word that no change matches gets one row with no
-- precedence.
CREATE OR REPLACE MACRO _store.derive(asked) AS TABLE
WITH grouped_words AS MATERIALIZED (
    SELECT r.*, grouped.group_id
    FROM _store.streamed(asked) AS r
    LEFT JOIN _store.mapping_groups AS grouped ON r.mapping_id = grouped.mapping_id
),

weights AS MATERIALIZED (
    SELECT c.*, dense_rank() OVER (ORDER BY c.tier, c.literals, c.neighbour) AS context_id
    FROM _store.context_weights() AS c
),

known AS (SELECT DISTINCT c.tier, c.literals, c.neighbour, c.context_id FROM weights AS c),

contexts AS (SELECT w.*, unnest(_store.word_contexts(w.form)) AS context FROM grouped_words AS w),

-- Each word's contexts are looked up once, and then tried with each of its changes.
described_words AS (
    SELECT
        w.word_id, w.mapping_id, w.group_id, w.form,
        list({'context_id': known.context_id, 'traits': n.traits | w.attribute_traits})
            FILTER (known.context_id IS NOT NULL) AS contexts
    FROM contexts AS w
    LEFT JOIN _store.neighbours AS n ON w.context['neighbour'] = n.neighbour
    LEFT JOIN _store.usual_neighbours() AS usual ON n.neighbour = usual.neighbour
    LEFT JOIN known
        ON w.context['tier'] = known.tier
        AND w.context['literals'] = known.literals
        AND coalesce(usual.neighbour, _store.several_symbols()) = known.neighbour
    GROUP BY w.word_id, w.mapping_id, w.group_id, w.form
),

streamed_words AS (FROM _store.streamed('described_words')),

tried AS (
    SELECT r.*, unnest(r.contexts) AS context FROM _store.pattern_results('streamed_words') AS r
),

matches AS (
    SELECT
        w.word_id, w.mapping_id, w.change_id, w.result,
        min(c.precedence) AS precedence,
        sum(c.weight)::DOUBLE AS harmony
    FROM tried AS w
    INNER JOIN weights AS c ON w.change_id = c.change_id AND w.context['context_id'] = c.context_id
    WHERE _store.holds(c.required, w.context['traits'])
        AND coalesce(c.only_mapping = w.mapping_id, true)
    GROUP BY w.word_id, w.mapping_id, w.change_id, w.result
    -- An output is never empty. Tested on an aggregate, so that `result` is not made twice.
    HAVING max(strlen(w.result)) > 2
),

masses AS MATERIALIZED (
    SELECT m.*, exp(m.harmony - max(m.harmony) OVER (PARTITION BY m.word_id, m.mapping_id)) AS mass
    FROM matches AS m
),

totals AS (
    -- Summed in sorted order, so that the last digit does not depend on the threads.
    SELECT m.word_id, m.mapping_id, list_sum(list_sort(list(m.mass))) AS total
    FROM masses AS m
    GROUP BY m.word_id, m.mapping_id
)

SELECT
    w.word_id, w.mapping_id, w.mapping, w.form, w.spelled AS input, w.unknown_symbols,
    m.change_id, m.precedence, m.harmony, m.result AS underlying_form,
    m.mass / totals.total AS share,
    _store.spell_result(m.result, w.form, w.symbols, t.alphabet, t.spaced) AS underlying,
    underlying AS output
FROM grouped_words AS w
CROSS JOIN _store.transcription AS t
LEFT JOIN masses AS m ON w.word_id = m.word_id AND w.mapping_id = m.mapping_id
LEFT JOIN totals ON w.word_id = totals.word_id AND w.mapping_id = totals.mapping_id;
