-- What the tags of each part of speech can hold. A noun that is not PL has the condition "no PL",
-- but not "no PST".
SELECT DISTINCT part_of_speech, unnest(properties) AS property
FROM training_tags
ORDER BY ALL
