-- Splits a typed word into segments and preprocesses it as the lexicon was: first the rewrites,
-- then the stripping of a prefix. With the prefix "g ə", "g ə z a k t" gives [z, a, k, t].
CREATE OR REPLACE MACRO _store.read_word(typed, spaced, alphabet, rewrites, stripped) AS
regexp_extract_all(
    -- The carriage return marks the start of the word, where alone the prefix is stripped.
    replace(
        chr(13) || list_reduce(
            list_transform(rewrites, lambda rewrite: [
                _store.wrap_segments(rewrite['source']), _store.wrap_segments(rewrite['target'])
            ]),
            lambda done, step: [replace(done[1], step[1], step[2])],
            [_store.wrap_segments(_store.split_word(
                _store.tidy(typed),
                spaced,
                alphabet
            ))]
        )[1],
        chr(13) || _store.wrap_segments(stripped),
        ''
    ),
    '\t([^\n]*)\n',
    1
);
