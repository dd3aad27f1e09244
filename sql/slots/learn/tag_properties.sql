-- The properties that the tags of each part of speech have: see `tag_features`. A weight can ask
-- for the absence of one, so a singular noun has the condition "no PL", but not "no PST". That
-- holds only for the 100 commonest, or a word could have thousands of such conditions.
SELECT
    part_of_speech,
    property,
    row_number() OVER (PARTITION BY part_of_speech ORDER BY count(*) DESC, property) <= 100
        AS is_common
FROM (SELECT part_of_speech, unnest(properties) AS property FROM training_tags)
GROUP BY part_of_speech, property
ORDER BY part_of_speech, property
