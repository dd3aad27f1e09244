-- An average, such as that of the scores of "clung" and "flung". The values are sorted first, so
-- that its last digit does not depend on the threads.
CREATE OR REPLACE MACRO _store.mean(x) AS
list_avg(list_sort(list(x::DOUBLE)));
