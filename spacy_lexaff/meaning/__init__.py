"""What parsed text and counts say about meaning: expressions, roles, frames and senses."""
