"""Word classes as the parser's input, after Henestroza Anguiano and Candito (2012)."""
