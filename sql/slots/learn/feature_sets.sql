-- The combinations of features that were seen, however their tags were written.
SELECT DISTINCT features FROM training_tags ORDER BY features
