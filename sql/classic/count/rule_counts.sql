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

parts AS (
    FROM hits_and_scope_fast_sums

    UNION ALL BY NAME

    -- `repaired_hits` only breaks ties between rules, so the bitmaps do without it.
    SELECT rule_id, bit_count(hits) AS hits, bit_count(scope) AS scope, 0 AS repaired_hits
    FROM bitmaps

    UNION ALL BY NAME

    -- The token frequency of each hit in a bitmap.
    SELECT rule_id, frequency AS hit_frequency
    FROM bitmaps
    INNER JOIN _store.rules USING (rule_id)
    INNER JOIN lexeme_bits USING (mapping_id, block)
    WHERE hits > 0 AND frequency IS NOT NULL AND hits & flag > 0

    UNION ALL BY NAME

    -- The weight of each lexeme in a bitmap.
    SELECT rule_id, if(hits & flag > 0, weight, 0) AS weighted_hits, weight AS weighted_scope
    FROM bitmaps
    INNER JOIN _store.rules USING (rule_id)
    INNER JOIN lexeme_bits USING (mapping_id, block)
    WHERE weight IS NOT NULL AND scope & flag > 0
)

SELECT
    rule_id,
    rules.mapping_id,
    sum(hits) AS hits,
    sum(scope) AS scope,
    sum(repaired_hits) AS repaired_hits,
    coalesce(sum(hit_frequency), 0) AS hit_frequency,
    -- It is NULL only in a lexicon without weights, and 0 for a rule without hits.
    _store.rounded_weight(coalesce(sum(weighted_hits), 0 * sum(weighted_scope))) AS weighted_hits,
    _store.rounded_weight(sum(weighted_scope)) AS weighted_scope
FROM _store.rules AS rules
LEFT JOIN parts USING (rule_id)
GROUP BY rule_id, rules.mapping_id
ORDER BY rule_id
