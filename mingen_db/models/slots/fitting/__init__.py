"""Fits the weights of a conditional random field over whole derivations.

A word's derivations are the paths through a lattice. Its nodes are choices: morphs, and sites,
which are cuts and changes at a place in the lemma. Its arcs are called links. A log-linear feature
is a context, such as "the lemma ends in k and the tag has PL", with a trait of a choice, such as
"a suffix whose first vowel is e". A derivation's harmony is the sum of its features' weights.

A derivation is gold if it spells the pair's form. A form can have several, and the likelihood sums
over them.
"""
