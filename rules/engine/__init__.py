"""What turns a layout document into text. No rule imports from here."""
