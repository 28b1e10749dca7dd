"""Code that the author lined up in columns."""
