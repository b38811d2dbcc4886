"""The components, extensions and scorers."""
