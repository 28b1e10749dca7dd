"""Tree to text. Nothing here is public."""
