"""Distilling any spaCy pipeline into one of ours, from raw text alone."""
