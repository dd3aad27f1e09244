"""From a file or a DataFrame to a table, in the same steps for every format.

`sources` loads the bytes. `formats` tells what they are and lists the reader of each format, so a
new input format starts there. The readers are `delimited` (after `decoding`), `workbooks`,
`dataframes` and `databases`, and each gives a `RawTable`. Commands get it through `reading`, and
`table` then finds its header. The other modules say what a table's columns and fields hold.
"""
