-- What became of a test word, as text. The word spells its own segments, which may be no part
-- of the lexicon's alphabet.
CREATE OR REPLACE MACRO _store.spell_result(codes, form, symbols, alphabet, spaced) AS
_store.join_segments(
    list_transform(
        string_split(trim(codes, '<>'), ''),
        lambda c: coalesce(symbols[nullif(strpos(form, c), 0) - 1], alphabet[unicode(c) - 255])
    ),
    spaced
);
