"""Raw text in; count shards and a lexicon out."""
