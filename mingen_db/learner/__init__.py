"""Learning: the SQL steps, their settings and their order."""
