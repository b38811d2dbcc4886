"""CoNLL-U sentences, the fields of their MISC column, and UD's rules of validity."""
