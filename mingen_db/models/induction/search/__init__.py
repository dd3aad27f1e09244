"""Simulated annealing over grammars. It only estimates bits: parsing.py gives those reported."""
