"""What runs before `spacy_lexaff` is imported, or without it.

Importing that package takes time and registers its extensions, so nothing here does so at the top.
"""
