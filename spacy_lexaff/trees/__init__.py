"""Forests and the algorithms over them. Nothing here knows spaCy."""
