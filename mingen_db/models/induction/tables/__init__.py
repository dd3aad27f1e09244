"""Phonology problems: underlying forms and ordered rules from a table of paradigms."""
