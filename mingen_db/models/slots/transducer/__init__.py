"""A tag of the slots model as a transducer.

A derivation is first written as a string of kept letters and choices, in which a cut or a change
stands for its focus: "singen" → "sangen" is [cut ∅] s [i → a] n g e n [cut ∅]. Small machines each
weigh one part of that string. They are composed, and then the choices are spelled out. Costs stay
in whole hundredths until the very end.
"""
