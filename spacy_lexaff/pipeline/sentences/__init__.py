"""A Doc's parsed sentences: their live state, finding it, and writing trees."""
