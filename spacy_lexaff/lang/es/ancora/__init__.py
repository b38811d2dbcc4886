"""Converting AnCora's own XML, which has constituents and their functions, to UD trees."""
