"""Reading and writing text and CoNLL-U, and parsing a stream of it."""
