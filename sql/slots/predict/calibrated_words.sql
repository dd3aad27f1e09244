-- The columns of `tagged_words`, with two from the table `calibrations`: `sharpness`, the inverse
-- temperature, and `trust`, the probability that some derivation spells the right form.
-- A tag is seen if one of the lexicon's has the same features. An unknown feature is ignored, which
-- is right only if it has no morph. So each multiplies the trust by the probability of that,
-- `silence`. A tag with no known feature counts as having at least one unknown one.
CREATE OR REPLACE MACRO _store.calibrated_words(requests) AS TABLE
WITH looked_up AS (
    SELECT
        w.*,
        -- This is no join, as DuckDB would expect one to multiply the rows, and would then choose a
        -- slower plan for the search.
        (
            SELECT min(seen.mapping_id)
            FROM _store.feature_sets AS seen
            WHERE seen.features = w.features AND len(w.unknown_features) = 0
        ) AS mapping_id
    FROM _store.tagged_words(requests) AS w
)

SELECT
    w.*,
    c.is_seen,
    c.sharpness,
    c.trust * pow(c.silence, greatest(len(w.unknown_features), (len(w.features) = 0)::INTEGER))
        AS trust
FROM looked_up AS w
INNER JOIN _store.calibrations AS c ON (w.mapping_id IS NOT NULL) = c.is_seen;
