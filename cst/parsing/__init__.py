"""Runs a language's lexer and grammar on a source."""
