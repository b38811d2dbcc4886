"""Annotation schemes, and the configurations and frames they find in trees."""
