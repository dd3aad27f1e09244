"""The Generalized Context Model, which scores a wug by its likeness to the lexicon's words.

It learns no rules and writes no grammar, so only `compare` runs it.
"""
