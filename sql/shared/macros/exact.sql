-- A sum of doubles depends on the order of its terms, and so on the threads. This does not.
CREATE OR REPLACE MACRO _store.exact(frequency) AS
frequency::DECIMAL(38, 15);
