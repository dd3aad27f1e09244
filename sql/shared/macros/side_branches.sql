-- Whether neighbours with this least and greatest are different symbols, or past the boundary.
CREATE OR REPLACE MACRO _store.side_branches(lowest, highest) AS
highest = 0 OR lowest // 2 <> highest // 2;
