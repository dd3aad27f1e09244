-- What the tags of each part of speech can hold. A noun that is not PL has the condition "no PL",
-- but not "no PST". Only the 100 commonest can be missed, or a word could have thousands of those.
SELECT
    part_of_speech,
    property,
    row_number() OVER (PARTITION BY part_of_speech ORDER BY count(*) DESC, property) <= 100
        AS is_common
FROM (SELECT part_of_speech, unnest(properties) AS property FROM training_tags)
GROUP BY part_of_speech, property
ORDER BY part_of_speech, property
