"""Plain text: its lines, its positions and its width on a screen."""
