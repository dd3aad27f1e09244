-- Albright's (2002, §3.3) metrics, and the entropy. An input is right if its best output is any of
-- those that the lexeme has for it. A lexeme with two inputs counts once, by their mean.
WITH by_input AS (
    SELECT
        mapping_id, lexeme,
        coalesce(bool_or(is_right), false) AS is_right,
        any_value(score) AS score,
        any_value(margin) AS margin
    FROM pairs_in_use
    LEFT JOIN pair_outcomes USING (lexeme_id)
    GROUP BY mapping_id, lexeme, input, attributes
),

by_lexeme AS (
    SELECT
        mapping_id,
        _store.mean(is_right) AS accuracy,
        _store.mean(score) AS score,
        _store.mean(margin) AS margin
    FROM by_input
    GROUP BY mapping_id, lexeme
),

by_pair AS (
    SELECT
        mapping_id,
        count(*) AS lexemes,
        _store.mean(accuracy) AS accuracy,
        _store.mean(score) AS winner_confidence,
        _store.mean(margin) AS margin
    FROM by_lexeme
    GROUP BY mapping_id
),

generalized AS (
    SELECT scores.mapping_id, _store.mean(confidence) AS rule_confidence
    FROM _store.rule_scores AS scores
    INNER JOIN _store.rules USING (rule_id)
    ANTI JOIN word_specific_frames USING (frame_id)
    GROUP BY scores.mapping_id
)

SELECT *
FROM by_pair
LEFT JOIN generalized USING (mapping_id)
LEFT JOIN pair_entropies USING (mapping_id)
ORDER BY mapping_id
