-- A spaced word's symbols. One that is only segments of the lexicon run together is read as
-- those segments: left whole, it would match none of the changes' literals.
CREATE OR REPLACE MACRO _store.spaced_symbols(typed, alphabet) AS
flatten(list_transform(
    string_split(typed, ' '),
    lambda symbol: CASE
        WHEN list_has_all(alphabet, regexp_extract_all(symbol, _store.segment_pattern()))
            THEN regexp_extract_all(symbol, _store.segment_pattern())
        ELSE [symbol]
    END
));
