-- Writes out what a rule made of a test word. The word's own symbols spell the segments that came
-- from it, so "b ɑ x d" keeps its x although the lexicon's alphabet has none.
CREATE OR REPLACE MACRO _store.spell_result(codes, form, symbols, alphabet, spaced) AS
_store.join_segments(
    list_transform(
        string_split(trim(codes, '<>'), ''),
        lambda c: coalesce(
            symbols[nullif(strpos(form, c), 0) - 1], alphabet[_store.segment_id_of(c)]
        )
    ),
    spaced
);
