-- What turns harmonies into probabilities, for unseen tags and for seen ones. `sharpness` is the
-- inverse temperature, and `trust` the probability that some derivation spells the right form.
-- `silence` is the probability that a feature has no morph, as SG often has none. It is the mean
-- over the features, smoothed with one more that has a morph half of the time.
WITH uses AS (
    SELECT request_id, unnest(features) AS feature FROM training_words
),

realized AS (
    SELECT DISTINCT request_id, feature, true AS has_morph FROM training_morphs WHERE morph <> ''
),

features AS (
    SELECT count_if(has_morph IS NULL) / count(*) AS silence
    FROM uses
    LEFT JOIN realized USING (request_id, feature)
    GROUP BY feature
)

SELECT
    unnest([false, true]) AS is_seen,
    unnest(sharpness) AS sharpness,
    unnest(trust) AS trust,
    (SELECT round((coalesce(sum(silence), 0) + 0.5) / (count(*) + 1), 2) FROM features) AS silence
FROM fit
