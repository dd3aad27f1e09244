"""Commands that learn many mappings as a batch: `bases` and `crossval`."""
