-- Each change that matches a word, with the kept rules that hold there. Its harmony is the sum
-- of their weights, and its share of the word's probability grows as exp(harmony).
CREATE OR REPLACE MACRO _store.derivations(
    typed_words, wanted_mappings, given_pairs, mapping_names := NULL
) AS TABLE
WITH words AS MATERIALIZED (
    SELECT r.*, grouped.group_id, row_number() OVER (ORDER BY r.word_id, r.mapping_id) AS request_id
    FROM _store.requests(typed_words, wanted_mappings, given_pairs, mapping_names) AS r
    LEFT JOIN _store.mapping_groups AS grouped ON r.mapping_id = grouped.mapping_id
),

rewritten AS (
    SELECT
        c.change_id,
        unnest(
            _store.rewrite_words(string_agg(w.request_id || w.form, ''), c.pattern, c.template)
        ) AS site
    FROM words AS w
    INNER JOIN (
        SELECT *, _store.like_pattern(pattern) AS like_pattern FROM _store.pattern_changes
    ) AS c
        ON w.group_id = c.group_id AND w.form LIKE c.like_pattern
    WHERE w.form <> '<>'
    GROUP BY c.change_id, c.pattern, c.template
),

contexts AS (
    SELECT
        request_id, mapping_id, group_id, attribute_traits,
        unnest(_store.word_contexts(form)) AS context
    FROM words
),

matches AS (
    SELECT
        w.request_id, r.change_id,
        any_value(r.site['result']) AS result,
        list(k.rule_id) AS rule_ids,
        min(k.precedence) AS precedence,
        sum(weights.weight)::DOUBLE AS harmony
    FROM contexts AS w
    INNER JOIN _store.tier_frames AS frames
        ON w.group_id = frames.group_id
        AND w.context['tier'] = frames.tier
        AND w.context['literals'] = frames.literals
    INNER JOIN rewritten AS r
        ON frames.change_id = r.change_id AND w.request_id = r.site['word_id']
    INNER JOIN _store.neighbours AS n ON w.context['neighbour'] = n.neighbour
    INNER JOIN _store.kept_rules AS k ON frames.frame_id = k.frame_id
    INNER JOIN _store.rule_weights AS weights ON k.rule_id = weights.rule_id
    INNER JOIN _store.classes AS classes ON k.left_class = classes.class_id
    INNER JOIN _store.conditions AS conditions ON k.condition_id = conditions.condition_id
    WHERE _store.holds(classes.traits, n.traits)
        AND _store.holds(conditions.traits, w.attribute_traits)
        AND coalesce(conditions.mapping_id = w.mapping_id, true)
    GROUP BY w.request_id, r.change_id
),

masses AS (
    SELECT *, exp(harmony - max(harmony) OVER (PARTITION BY request_id)) AS mass FROM matches
),

totals AS (
    -- Summed in sorted order, so that the last digit does not depend on the threads.
    SELECT request_id, list_sum(list_sort(list(mass))) AS total FROM masses GROUP BY request_id
)

SELECT
    w.word_id, w.mapping_id, w.mapping, w.form, w.spelled AS input, w.unknown_symbols,
    m.change_id, m.precedence, m.rule_ids, m.harmony, m.result AS underlying_form,
    m.mass / totals.total AS share,
    _store.spell_result(m.result, w.form, w.symbols, t.alphabet, t.spaced) AS underlying,
    underlying AS output
FROM words AS w
CROSS JOIN _store.transcription AS t
LEFT JOIN masses AS m ON w.request_id = m.request_id
LEFT JOIN totals ON w.request_id = totals.request_id;
