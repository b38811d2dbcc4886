"""The papers' methods that no shipped pipeline runs by default, and their comparisons."""
