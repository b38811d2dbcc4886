"""The editor, in which a person corrects trees while the parser mends the rest."""
