"""Measures a model: against test items, on held-out lexemes, and between the cells of paradigms."""
