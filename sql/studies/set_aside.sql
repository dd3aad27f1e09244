-- The lexicon as loaded becomes `entries`, from which the mappings of a batch are made.
CREATE TEMP TABLE entries AS
SELECT lexemes.* EXCLUDE (mapping_id), mappings.name AS mapping
FROM _store.lexemes AS lexemes
INNER JOIN _store.mappings AS mappings USING (mapping_id);

CREATE TEMP TABLE entry_extras AS FROM _store.lexeme_extras;

TRUNCATE _store.lexemes;
TRUNCATE _store.lexeme_extras;
TRUNCATE _store.mappings;
