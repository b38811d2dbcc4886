"""Training data, harvesting, tuning and adaptation."""
