"""Mentions, and the links between those that name the same thing. Nothing here knows spaCy."""
