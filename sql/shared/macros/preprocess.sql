-- Preprocesses a word's segments as the lexicon was: first the rewrites, then the stripping of a
-- prefix. With the prefix "g ə", [g, ə, z, a, k, t] gives [z, a, k, t].
CREATE OR REPLACE MACRO _store.preprocess(symbols, rewrites, stripped) AS
CASE
    WHEN len(rewrites) + len(stripped) = 0 THEN symbols
    ELSE regexp_extract_all(
        -- The carriage return marks the start of the word, where alone the prefix is stripped.
        replace(
            chr(13) || list_reduce(
                list_transform(rewrites, lambda rewrite: [
                    _store.wrap_segments(rewrite['source']), _store.wrap_segments(rewrite['target'])
                ]),
                lambda done, step: [replace(done[1], step[1], step[2])],
                [_store.wrap_segments(symbols)]
            )[1],
            chr(13) || _store.wrap_segments(stripped),
            ''
        ),
        '\t([^\n]*)\n',
        1
    )
END;
