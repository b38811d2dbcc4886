"""Model-labelled sentences from raw text, for a student to learn from."""
