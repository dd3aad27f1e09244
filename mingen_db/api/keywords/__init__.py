"""Each keyword of the API, declared once with its type and its description.

A function takes `**options: Unpack[SomeKeywords]`, which editors and mypy spell out.
`checked` does the same for `help()` and `inspect.signature`, and refuses any other keyword.
None always stands for the default.
"""
