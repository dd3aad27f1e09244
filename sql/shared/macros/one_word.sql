-- The word of a public macro as a list of texts: 'map' gives ['map']. The type stays open until the
-- macro is called, which spares every build the time to plan the whole query.
CREATE OR REPLACE MACRO _store.one_word(word) AS
list_transform([word], lambda _typed: _typed::VARCHAR);
