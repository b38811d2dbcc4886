"""Counts of words seen together, and what is derived from them."""
