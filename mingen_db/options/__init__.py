"""Every option of the command line and the API, declared once.

`declarations` gives each its name, kind, default and help, `kinds` says which values a kind takes,
and `commands` lists each command's options. CONTRIBUTING.md says how to add one.
"""
