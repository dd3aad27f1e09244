-- The rows of a table or CTE, unchanged, but with DuckDB's estimate of their number made vast. A
-- join holds in memory the side that it takes for the smaller, and DuckDB cannot foresee that a
-- word becomes hundreds of rows. This has it hold the grammar, and let the words pass through.
--
-- Each `range` gives one row, and is taken for 800. A single larger one would be taken for more
-- than the words, which would then run on one thread.
CREATE OR REPLACE MACRO _store.streamed(words) AS TABLE
SELECT more.*
FROM (
    SELECT w.* FROM query_table(words) AS w, (FROM range(4000) AS one(n) WHERE one.n = 0)
) AS more, (FROM range(4000) AS one(n) WHERE one.n = 0);
