-- The environments that a morph gives the next one outwards. The suffix "ler" has `morph:ler`,
-- `skeleton:lVr`, `edge:r` and so on.
CREATE OR REPLACE MACRO _store.morph_environments(morph, side) AS
_store.edge_environments(morph, side)
    || ['morph:' || morph, 'skeleton:' || _store.skeleton(morph)];
