"""From bytes to a table: compression, encoding, separators, workbooks and the header."""
