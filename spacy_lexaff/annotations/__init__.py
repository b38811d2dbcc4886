"""What a Doc stores, and the `._` extensions that read it."""
