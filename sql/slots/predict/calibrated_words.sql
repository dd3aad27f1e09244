-- The columns of `tagged_words`, and what turns the word's weights into probabilities. A tag is
-- seen if one of the lexicon's has the same features. A feature that is unknown can be ignored only
-- if it has no morph, so each lowers the trust by how often that is so of the known ones.
CREATE OR REPLACE MACRO _store.calibrated_words(requests) AS TABLE
SELECT
    w.*,
    seen.mapping_id,
    c.is_seen,
    c.sharpness,
    c.trust * pow(c.silence, greatest(len(w.unknown_features), (len(w.features) = 0)::INTEGER))
        AS trust
FROM _store.tagged_words(requests) AS w
LEFT JOIN _store.feature_sets AS seen ON w.features = seen.features AND len(w.unknown_features) = 0
INNER JOIN _store.calibrations AS c ON (seen.features IS NOT NULL) = c.is_seen;
