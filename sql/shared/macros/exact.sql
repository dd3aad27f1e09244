-- A frequency as a decimal, so that a sum is the same in any order and on any number of threads.
-- As doubles, frequencies of 0.1, 0.2 and 0.3 for "cling", "fling" and "sting" have two sums.
CREATE OR REPLACE MACRO _store.exact(frequency) AS
frequency::DECIMAL(38, 15);
