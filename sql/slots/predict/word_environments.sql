-- The environments that describe the whole lemma. "kitab" has `end:ab`, `shape:CVCVC` and so on.
CREATE OR REPLACE MACRO _store.word_environments(lemma) AS
list_distinct(
    [
        -- The empty environment holds in every word.
        '',
        'lemma:' || lemma,
        'shape:' || _store.shape(lemma),
        'melody:' || _store.melody(lemma),
        'first_vowel:' || left(_store.melody(lemma), 1),
        'last_vowel:' || right(_store.melody(lemma), 1),
        'last_vowels:' || right(_store.melody(lemma), 2)
    ]
    || list_transform([1, 2, 3, 4], lambda n: 'end:' || right('<' || lemma, n))
    || list_transform([1, 2, 3], lambda n: 'start:' || left(lemma, n))
    || list_transform(string_split(_store.melody(lemma), ''), lambda v: 'has_vowel:' || v)
);
