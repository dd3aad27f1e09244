-- Gives each rule its hits and scope.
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
    -- `repaired_hits` only breaks ties between rules, so the bitmaps do without it.
    SELECT rule_id, hits, scope, repaired_hits, hit_frequency FROM hits_and_scope_fast_sums

    UNION ALL

    SELECT rule_id, bit_count(hits), bit_count(scope), 0, NULL FROM bitmaps

    UNION ALL

    -- The token frequency of each hit in a bitmap.
    SELECT rule_id, 0, 0, 0, frequency
    FROM bitmaps
    INNER JOIN _store.rules USING (rule_id)
    INNER JOIN lexeme_bits USING (mapping_id, block)
    WHERE hits > 0 AND frequency IS NOT NULL AND hits & flag > 0
)

SELECT
    rule_id,
    rules.mapping_id,
    sum(hits) AS hits,
    sum(scope) AS scope,
    sum(repaired_hits) AS repaired_hits,
    coalesce(sum(hit_frequency), 0) AS hit_frequency
FROM _store.rules AS rules
LEFT JOIN parts USING (rule_id)
GROUP BY rule_id, rules.mapping_id
ORDER BY rule_id
