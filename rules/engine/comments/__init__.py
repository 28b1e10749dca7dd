"""Where comments go. No language has rules of its own for them."""
