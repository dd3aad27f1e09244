"""The Python API, on which the command line is built.

It has two layers. `writing`, `open_file`, `comparing` and `examples` do what each command does,
and return plain results, which the command line prints. `functions` and `grammar` are what Python
users call: they check the keywords, which `keywords/` declares, and turn results into DataFrames.
"""
