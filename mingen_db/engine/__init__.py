"""What a model is, and all that runs one. Nothing here imports a model or asks which it has."""
