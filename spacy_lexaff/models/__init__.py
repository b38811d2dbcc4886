"""Thinc layers and registered architectures."""
