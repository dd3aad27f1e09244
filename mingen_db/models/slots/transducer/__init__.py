"""One tag of the slots model as a weighted transducer, whose shortest path is the best derivation.

A derivation is first written as a string of kept letters and choices, in which a cut or a change
stands for its focus: "singen" → "sangen" is [cut ∅] s [i → a] n g e n [cut ∅]. Small machines each
weigh one part of that string. They are composed, and then the choices are spelled out. Weights stay
in whole hundredths until the very end.

To heed every weight would take too many states. So the lexicon's lemmas and the user's words are
listed, each with its exact best derivation, and the machines serve only for all other words.
"""
