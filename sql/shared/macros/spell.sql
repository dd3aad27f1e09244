-- Stored characters as text, without the boundaries.
CREATE OR REPLACE MACRO _store.spell(codes, alphabet, spaced) AS
_store.join_segments(
    list_transform(string_split(trim(codes, '<>'), ''), lambda c: alphabet[unicode(c) - 255]),
    spaced
);
