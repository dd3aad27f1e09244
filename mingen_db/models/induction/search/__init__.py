"""Simulated annealing over grammars. It only proposes: `parsing` gives the bits reported."""
