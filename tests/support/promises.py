"""The promises, as assertions about one text."""

from cst import parse
from cst.gaps import read_gaps
from cst.languages import syntax_of
from fmt import format_text


def contents(text, language):
    """The tokens and comments, as a second opinion beside the token check."""
    found = []
    for token in parse(text, language).tokens():
        found += [comment.text.split() for comment in token.comments]
        found.append(token.text)
    return found


def places(text, language):
    """Those of the comments in each gap where one starts a line."""
    parsed = syntax_of(language).parse(text)
    return [gap.places for gap in read_gaps(parsed, text, parsed.tokens).values()]


def assert_stable(text, language, **settings):
    """Format `text`, which the token check guards, and return the result."""
    output = format_text(text, language, **settings)
    assert format_text(output, language, **settings) == output, (settings, text)
    return output
