-- The word of a public macro as a list of texts, once `is_in_use` has passed. The type stays open
-- until the macro is called, which spares every build the time to plan the whole query.
CREATE OR REPLACE MACRO _store.one_word(word, is_checked) AS
CASE WHEN is_checked THEN list_transform([word], lambda _typed: _typed::VARCHAR) END;
