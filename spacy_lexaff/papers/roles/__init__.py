"""Roles and verb classes, after Lorenzo and Cerisara (2012)."""
