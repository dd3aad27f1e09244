-- A neighbour's symbol as a code point, wherever it stands. The k of "cling" and the k of
-- "skip" are different neighbours with the same symbol.
CREATE OR REPLACE MACRO _store.symbol_of(neighbour) AS
neighbour // 2;
