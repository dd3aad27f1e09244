-- Albright's (2002, §3.3) metrics. A lexeme with two inputs counts once, by their mean.
WITH by_lexeme AS (
    SELECT
        mapping_id,
        _store.mean(is_right) AS accuracy,
        _store.mean(score) AS score,
        _store.mean(margin) AS margin
    FROM outcomes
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
    WHERE scores.mapping_id BETWEEN $first AND $last
    GROUP BY scores.mapping_id
)

SELECT *
FROM by_pair
LEFT JOIN generalized USING (mapping_id)
ORDER BY mapping_id
