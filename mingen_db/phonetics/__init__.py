"""Segments, features and natural classes."""
