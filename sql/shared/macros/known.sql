-- Keeps a neighbour that the grammar knows, and turns any other into no neighbour, which has no
-- traits. So no class but X holds the x of "out-Bach" in a grammar without that segment.
CREATE OR REPLACE MACRO _store.known(neighbour) AS
CASE
    WHEN _store.symbol_of(neighbour) >= _store.first_unknown_code() THEN _store.no_neighbour()
    ELSE neighbour
END;
