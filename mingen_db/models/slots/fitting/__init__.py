"""Fits the weights of a conditional random field over whole derivations."""
