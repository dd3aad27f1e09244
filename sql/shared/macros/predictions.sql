-- Lists every output of each word, with the best rule that yields it: "spling" may get "splinged"
-- and "splung". A word that no rule covers gets one row, with an empty output.
--
-- In the classic models an output has its rule's score, and its probability is that score over
-- the sum of the word's scores. In the extended model its probability is the `share` of the
-- changes that yield it. Its score is halfway between that and its rule's score, but never above
-- a likelier output's. An output with no rival keeps its rule's score if the rule has no hits.
-- In the slots model no rule has a score, and the output's is its probability.
CREATE OR REPLACE MACRO _store.predictions(
    typed_words, wanted_mappings, given_pairs, mapping_names := NULL
) AS TABLE
WITH outputs AS (
    SELECT
        d.word_id, d.mapping_id, d.mapping, d.form, d.input, d.output,
        any_value(d.unknown_symbols) AS unknown_symbols,
        min(d.precedence) AS precedence,
        list_sum(list_sort(list(d.share))) AS share
    FROM _store.derivations(
        typed_words, wanted_mappings, given_pairs, mapping_names := mapping_names
    ) AS d
    GROUP BY d.word_id, d.mapping_id, d.mapping, d.form, d.input, d.output
),

attested AS (
    SELECT l.mapping_id, l.input, list(l.output) AS outputs
    FROM _store.lexemes AS l
    GROUP BY l.mapping_id, l.input
),

scored AS (
    SELECT
        outputs.*, rules.rule_id, rules.hits, rules.scope,
        coalesce(rules.score, 0) AS score,
        rules.score IS NULL AS lacks_score,
        rules.rule_id IS NOT NULL AND coalesce(list_contains(
            list_transform(attested.outputs, lambda o: _store.spell(o, t.alphabet, t.spaced)),
            outputs.output
        ), false) AS attested
    FROM outputs
    CROSS JOIN _store.transcription AS t
    LEFT JOIN _store.kept_rules AS rules ON outputs.precedence = rules.precedence
    LEFT JOIN attested ON outputs.mapping_id = attested.mapping_id AND outputs.form = attested.input
)

SELECT
    word_id, mapping_id, scored.mapping, input, output,
    CASE
        WHEN lacks_score THEN coalesce(share, 0)
        WHEN share IS NULL OR (share = 1 AND hits = 0) THEN scored.score
        ELSE min((share + greatest(scored.score, 0)) / 2) OVER ranked
    END AS score,
    -- Summed in sorted order, so that the last digit does not depend on the threads.
    coalesce(
        share,
        scored.score / nullif(list_sum(list_sort(list(scored.score) OVER rivals)), 0),
        0
    ) AS probability,
    rule_id, hits, scope, attested, unknown_symbols,
    row_number() OVER ranked AS rank
FROM scored
WINDOW
    rivals AS (PARTITION BY word_id, mapping_id),
    ranked AS (PARTITION BY word_id, mapping_id ORDER BY share DESC, precedence, output);
