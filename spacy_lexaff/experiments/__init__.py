"""The papers' comparisons. Nothing but the commands needs them."""
