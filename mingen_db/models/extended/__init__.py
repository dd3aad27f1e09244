"""What the extended model's steps cannot do in SQL: align pairs, and fit weights."""
