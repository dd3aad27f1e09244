-- One prior lets the word's end and its melody weigh more than the other tiers, and its rival
-- leans further on the end. Lexemes with the same input are held out together.
WITH folds AS (
    SELECT lexeme_id, dense_rank() OVER (ORDER BY md5(written_input)) % 5 AS fold
    FROM _store.lexemes
),

outcomes AS (
    SELECT *, dense_rank() OVER (ORDER BY lexeme_id, result) AS outcome FROM sites
),

site_table AS (
    SELECT string_agg(
        concat_ws(' ', change_id, lexeme_id, outcome, is_good::INTEGER, fold), ' '
        ORDER BY change_id, lexeme_id
    ) AS sites
    FROM outcomes
    INNER JOIN folds USING (lexeme_id)
),

context_table AS (
    SELECT string_agg(lexeme_id || ' ' || context_id, ' ') AS contexts
    FROM lexeme_contexts
    SEMI JOIN seed_rules USING (context_id)
),

priors AS (
    SELECT *, CASE WHEN tier IN ('end', 'melody') AND class_id = 0 THEN 0.67 ELSE 0.17 END AS variance
    FROM seed_rules
),

rule_table AS (
    SELECT string_agg(
        concat_ws(
            ' ', change_id, context_id, least_hits,
            variance,
            variance * CASE
                WHEN tier = 'end' THEN 2.5
                WHEN tier IN ('start', 'first_vowels', 'anywhere') THEN 0.2
                ELSE 1
            END
        ),
        ' ' ORDER BY rule_id
    ) AS rules
    FROM priors
),

fitted AS MATERIALIZED (
    SELECT fit_weights(sites, contexts, rules) AS weights
    FROM site_table, context_table, rule_table
)

SELECT generate_subscripts(weights, 1) AS rule_id, unnest(weights) AS weight
FROM fitted
