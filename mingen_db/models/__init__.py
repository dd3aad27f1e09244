"""What a model is, and how its SQL steps are run."""
