"""Reading and writing text and CoNLL-U."""
