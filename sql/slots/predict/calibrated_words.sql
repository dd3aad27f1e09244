-- The columns of `tagged_words`, and what turns the word's weights into probabilities. A tag is
-- seen if one of the lexicon's has the same features. A feature that is unknown can be ignored only
-- if it has no morph, so each lowers the trust by how often that is so of the known ones.
CREATE OR REPLACE MACRO _store.calibrated_words(requests) AS TABLE
WITH looked_up AS (
    SELECT
        w.*,
        -- A join would be taken to multiply the words, and the search would be planned for that.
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
