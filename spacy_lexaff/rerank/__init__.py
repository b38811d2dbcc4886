"""Turning lexical evidence into changes to a Forest. Nothing here knows spaCy."""
