-- The environments of an affix that come from the stem or the morph that it is added to. For a
-- suffix, "kitab" has `edge:b`, `edge_class:C`, `edge_vowel:a` and `edge_pair:ab`.
CREATE OR REPLACE MACRO _store.edge_environments(codes, side) AS [
    'edge:' || _store.outermost(codes, side, 1),
    'edge_class:' || _store.shape(_store.outermost(codes, side, 1)),
    'edge_vowel:' || _store.outermost(_store.melody(codes), side, 1),
    'edge_pair:' || _store.outermost(codes, side, 2)
];
