"""From a table to the features of segments."""
