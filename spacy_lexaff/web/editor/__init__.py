"""The editor in which people correct trees."""
