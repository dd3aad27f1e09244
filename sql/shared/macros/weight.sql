-- The sum of an arbitrary number for each segment that is not among the `weightless`.
CREATE OR REPLACE MACRO _store.weight(codes, weightless) AS
coalesce(list_sum(list_transform(
    string_split(codes, ''),
    lambda c: CASE WHEN contains(weightless, c) THEN 0 ELSE (hash(c) % 1000003)::BIGINT END
)), 0)::BIGINT;
