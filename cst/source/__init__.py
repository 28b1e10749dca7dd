"""A parsed source, and the gaps between its tokens."""
