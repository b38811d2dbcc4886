"""The forms of words: spelling, inflection, lemmas and multiword tokens."""
