"""The Python API, on which the command line is built.

It has two layers. `writing` and `open_file` check the options' values, do what each command does,
and return plain results, which the command line prints. `functions` and `grammar` are what Python
users call: they take the typed `keywords`, and turn results into DataFrames.
"""
