"""What the author of a rule uses: the layout document, and shapes made of it."""
