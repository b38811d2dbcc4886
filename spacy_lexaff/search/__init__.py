"""A user's own corpus, parsed and indexed: its sketches, concordances and keywords."""
