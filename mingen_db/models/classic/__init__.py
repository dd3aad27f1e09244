"""Minimal generalization as Albright & Hayes, and Wilson & Li, define it."""
