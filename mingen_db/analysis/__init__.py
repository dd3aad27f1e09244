"""What can be asked of a grammar once it is built."""
