"""Learns a whole morphology: stem changes, and a slot for each feature on each side."""
