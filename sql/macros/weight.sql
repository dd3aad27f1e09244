-- The sum of an arbitrary number for each segment.
CREATE OR REPLACE MACRO _store.weight(codes) AS
coalesce(list_sum(list_transform(
    range(1, length(codes) + 1), lambda i: (hash(codes[i]) % 1000003)::BIGINT
)), 0)::BIGINT;
