"""Mends the comments, space and separators round what a transformer's hooks change."""
