"""The facts of one tree: predicates, their arguments, and whether the writer asserts them."""
