"""Matrix products and recurrences, compiled for each instruction set."""
