"""The promises, as assertions about one text."""

from cst import parse
from cst.languages import syntax_of
from cst.source.gaps import read_gaps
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


def assert_modes_agree(text, language, **layout):
    """Each mode is stable, and those that keep more accept what the others print."""

    def run(source, line_breaks):
        return format_text(source, language, line_breaks=line_breaks, **layout)

    default = run(text, "canonical")
    assert run(default, "hints") == default, (layout, text)
    assert run(default, "keep") == default, (layout, text)
    hinted = assert_stable(text, language, line_breaks="hints", **layout)
    assert run(hinted, "keep") == hinted, (layout, text)
    assert_stable(text, language, line_breaks="keep", **layout)
