-- Stands for a symbol once two different ones have met, as the k of "cling" and the f of
-- "fling" do. It is the code point of no symbol.
CREATE OR REPLACE MACRO _store.several_symbols() AS -1;
