"""Scripts that write the word lists by which facts find a clause's understood subject."""
