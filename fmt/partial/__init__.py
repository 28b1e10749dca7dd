"""Formatting that leaves some lines alone: `fmt:` directives, ranges and git."""
