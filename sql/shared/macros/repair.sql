-- Applies repairs, each a [source, target], in order and everywhere in a stored form. With
-- [[sd, st]], "<mɪsd>" becomes "<mɪst>".
CREATE OR REPLACE MACRO _store.repair(form, repairs) AS
CASE
    WHEN repairs IS NULL THEN form
    ELSE list_reduce(repairs, lambda done, step: [replace(done[1], step[1], step[2])], [form])[1]
END;
