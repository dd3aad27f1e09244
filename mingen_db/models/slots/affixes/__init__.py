"""Cuts the affixes on one side of the stem into a morph, or none, for each feature."""
