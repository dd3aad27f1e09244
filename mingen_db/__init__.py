"""Learn morphological rules by minimal generalization."""
