"""The grammar file: its format, and how it is opened and written."""
