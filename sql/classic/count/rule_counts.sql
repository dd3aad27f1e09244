-- Gives each rule its hits and scope, and the sums of their weights if the lexemes have any.
--
-- SCOPE is the number of lexemes in whose input the rule matches at least one site. HITS is the
-- number of those for which the rule, followed by any repairs, yields the lexeme's own output.
-- ɪ → ʌ / X _ ŋ ⋉ has "cling", "sting" and "sing" in its scope, and the first two are hits.
-- A rule rewrites all of its sites at once. With --each-site it rewrites them one at a time, and
-- a lexeme is a hit if any result is right.
--
-- For each frame, a lexeme is counted in just one of three steps, which are added up here:
--   hits_and_scope_by_definition  applies the rule and compares the result with the output;
--   hits_and_scope_fast_sums      is a fast path for lexemes with one site;
--   hits_and_scope_fast_bitmaps   is a fast path for most lexemes with several.
-- bitmap_lexemes decides which.
WITH bitmaps AS (
    SELECT rule_id, block, hits, scope FROM hits_and_scope_fast_bitmaps
    UNION ALL
    SELECT rule_id, block, hits, scope FROM hits_and_scope_by_definition
),

counted AS (
    SELECT rule_id, sum(bit_count(hits)) AS hits, sum(bit_count(scope)) AS scope
    FROM bitmaps
    GROUP BY rule_id
),

bit_amounts AS (
    SELECT frame_id, block, flag, frequency, weight
    FROM lexeme_bits
    INNER JOIN lexeme_amounts USING (lexeme_id)
),

amounts AS (
    -- The token frequency of each hit in a bitmap.
    SELECT rule_id, frequency AS hit_frequency
    FROM bitmaps
    INNER JOIN _store.rules USING (rule_id)
    INNER JOIN bit_amounts USING (frame_id, block)
    WHERE hits > 0 AND frequency IS NOT NULL AND hits & flag > 0

    UNION ALL BY NAME

    -- The weight of each lexeme in a bitmap.
    SELECT rule_id, if(hits & flag > 0, weight, 0) AS weighted_hits, weight AS weighted_scope
    FROM bitmaps
    INNER JOIN _store.rules USING (rule_id)
    INNER JOIN bit_amounts USING (frame_id, block)
    WHERE weight IS NOT NULL AND scope & flag > 0
),

weighed AS (
    SELECT
        rule_id, sum(hit_frequency) AS hit_frequency,
        sum(weighted_hits) AS weighted_hits, sum(weighted_scope) AS weighted_scope
    FROM (
        FROM amounts
        UNION ALL BY NAME
        SELECT rule_id, hit_frequency, weighted_hits, weighted_scope
        FROM hits_and_scope_fast_sums
        WHERE coalesce(hit_frequency, weighted_scope) IS NOT NULL
    )
    GROUP BY rule_id
)

SELECT
    rule_id,
    rules.mapping_id,
    coalesce(sums.hits, 0) + coalesce(counted.hits, 0) AS hits,
    coalesce(sums.scope, 0) + coalesce(counted.scope, 0) AS scope,
    -- It only breaks ties between rules, so the bitmaps do without it.
    coalesce(sums.repaired_hits, 0) AS repaired_hits,
    coalesce(weighed.hit_frequency, 0) AS hit_frequency,
    -- It is NULL only in a lexicon without weights, and 0 for a rule without hits.
    _store.rounded_weight(coalesce(weighed.weighted_hits, 0 * weighed.weighted_scope))
        AS weighted_hits,
    _store.rounded_weight(weighed.weighted_scope) AS weighted_scope
FROM _store.rules AS rules
LEFT JOIN hits_and_scope_fast_sums AS sums USING (rule_id)
LEFT JOIN counted USING (rule_id)
LEFT JOIN weighed USING (rule_id)
ORDER BY rule_id
