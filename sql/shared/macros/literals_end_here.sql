-- Whether generalization stops adding literal segments on one side of a frame, given the least
-- and the greatest neighbour there. It does if the words differ, as "cling" and "fling" do
-- before "l _", or if the literals have reached the boundary.
CREATE OR REPLACE MACRO _store.literals_end_here(lowest, highest) AS
highest = _store.no_neighbour() OR _store.symbol_of(lowest) <> _store.symbol_of(highest);
