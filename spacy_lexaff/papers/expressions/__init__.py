"""Multiword expressions, after Hawwari, Bar and Diab (2012)."""
