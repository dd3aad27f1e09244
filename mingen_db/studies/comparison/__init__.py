"""`compare`: several models, learned from one lexicon and set against one file of responses."""
