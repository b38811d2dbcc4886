"""The optional components that read meaning off a parse."""
