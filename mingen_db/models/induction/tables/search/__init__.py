"""Looks for the solution of a table that has the fewest bits. ../README.md traces a search."""
