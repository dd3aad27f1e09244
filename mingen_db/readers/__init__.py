"""Read lexicons, feature tables and word lists as their owners saved them."""
