"""The page on which a corpus is searched, counted and sketched."""
