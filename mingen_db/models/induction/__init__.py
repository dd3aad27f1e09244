"""Induces a lexicon and ordered rules from bare words, by minimum description length."""
