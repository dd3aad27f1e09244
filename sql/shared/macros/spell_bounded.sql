-- Writes stored characters as the lexicon does, with any boundaries, as in "⋊ k l ɪ ŋ ⋉".
CREATE OR REPLACE MACRO _store.spell_bounded(codes, alphabet, spaced) AS
_store.join_segments(
    list_transform(
        string_split(codes, ''),
        lambda c: CASE c
            WHEN '<' THEN '⋊'
            WHEN '>' THEN '⋉'
            ELSE alphabet[_store.segment_id_of(c)]
        END
    ),
    spaced
);
