-- The sharpness and the trust that suited the held-out pairs. `silence` is how often a feature has
-- no morph on either side, as a mean over the features, with one more that is silent half the time.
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
