"""The promises, as assertions about one text."""

from cst import parse
from fmt import format_text


def contents(text, language):
    """The tokens and comments, as a second opinion beside the token check."""
    found = []
    for token in parse(text, language).tokens():
        found += [comment.text.split() for comment in token.comments]
        found.append(token.text)
    return found


def assert_stable(text, language, **settings):
    """Format `text`, which the token check guards, and return the result."""
    output = format_text(text, language, **settings)
    assert format_text(output, language, **settings) == output, (settings, text)
    return output
