"""Learns a whole morphology: stem changes, and a slot for each feature on each side.

README.md, in this folder, traces a tiny lexicon through the files and explains their terms.
"""
