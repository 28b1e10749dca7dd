"""From a layout document to lines of text, the same way in every mode."""
