-- Adds up an arbitrary number for each segment that is not among the `ignored`. Order does not
-- matter, so "pat" and "tap" have the same checksum, and each a → i moves it by the same amount.
CREATE OR REPLACE MACRO _store.checksum(codes, ignored) AS
coalesce(list_sum(list_transform(
    string_split(codes, ''),
    lambda c: CASE WHEN contains(ignored, c) THEN 0 ELSE (hash(c) % 1000003)::BIGINT END
)), 0)::BIGINT;
