-- What one might type so that preprocessing leaves these segments: the segments as they are, and
-- with every rewrite undone, each after the prefix that is stripped. If a is rewritten to e and e
-- to i, then "pe" can only be typed as "pa".
CREATE OR REPLACE MACRO _store.typings(symbols, rewrites, stripped, spaced) AS
list_transform(
    CASE
        WHEN len(rewrites) = 0 THEN [stripped || symbols]
        ELSE [stripped || symbols, _store.preprocess(
            stripped || symbols,
            list_transform(
                list_reverse(rewrites), lambda r: {'source': r['target'], 'target': r['source']}
            ),
            []::VARCHAR[]
        )]
    END,
    lambda segments: CASE
        WHEN spaced THEN array_to_string(segments, ' ')
        ELSE array_to_string(segments, '')
    END
);
