"""How well a grammar agrees with gold forms, ratings and forced choices."""
