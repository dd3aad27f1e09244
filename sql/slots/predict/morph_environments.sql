-- What a weight can ask of the morph that another is added to.
CREATE OR REPLACE MACRO _store.morph_environments(morph, side) AS
_store.edge_environments(morph, side)
    || ['morph:' || morph, 'skeleton:' || _store.skeleton(morph)];
