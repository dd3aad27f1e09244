-- Writes stored characters as the lexicon does, without the boundaries, as in "k l ɪ ŋ".
CREATE OR REPLACE MACRO _store.spell(codes, alphabet, spaced) AS
_store.join_segments(
    list_transform(
        string_split(trim(codes, '<>'), ''), lambda c: alphabet[_store.segment_id_of(c)]
    ),
    spaced
);
