"""Three methods that add to word sketches, and the component that stores their results."""
