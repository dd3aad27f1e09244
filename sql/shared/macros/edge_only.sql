-- The row in the table of neighbours whose only trait is standing at the edge. That is all
-- that the first segments of "add" and "pad" share if they have no feature in common.
CREATE OR REPLACE MACRO _store.edge_only() AS 1;
