"""A toy model: it adds to any word each suffix that the lexicon shows, as often as it shows it."""
