"""Grammars as weighted transducers for Pynini."""
