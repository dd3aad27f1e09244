"""Reads lexicons, feature tables, paradigms and word lists as their owners saved them.

`tables/` turns a file of any format into rows, and `tables/formats.py` lists those formats.
`lexicons/`, `features/` and `paradigms/` find what the rows mean, whatever their format was.
"""
