-- An average whose last digit does not depend on the threads.
CREATE OR REPLACE MACRO _store.mean(x) AS
list_avg(list_sort(list(x::DOUBLE)));
