"""Work grows in step with the input, valid or not. Counted in steps, not seconds."""

import pytest

from cst.languages import syntax_of
from cst.lexing.lexer import scan
from cst.limits import with_room
from cst.peg.matcher import State
from rules.engine.rendering import Rendering
from rules.languages import style_of
from rules.toolkit.style import Options
from tests.hardening.shapes import COMPARISONS, LONG, NESTED, name_of, nested, repeated
from tests.support.files import MODES

SMALL, LARGE = 100, 400


def matcher_steps(text, language, tracing):
    syntax = syntax_of(language)
    tokens = scan(text, syntax.vocabularies[0])

    def count():
        state = State(syntax.grammar, tokens, tracing)
        syntax.grammar.match(state)
        return state.descents

    # There the matcher takes no shortcuts, whose number depends on earlier runs.
    return with_room(count, is_deep=True)


def printer_steps(text, language, line_breaks):
    parsed, style = syntax_of(language).parse(text), style_of(language)
    options = Options(line_width=40, indent_width=2, line_breaks=line_breaks)

    def count():
        job = Rendering(parsed, style, options, set(), 100)
        job.run()
        return job.printer.steps_taken

    return with_room(count)


def assert_linear(steps_for):
    assert 0 < steps_for(LARGE) <= 1.15 * LARGE / SMALL * steps_for(SMALL)


@pytest.mark.parametrize("closed", [True, False], ids=["closed", "unclosed"])
@pytest.mark.parametrize("shape", NESTED, ids=name_of)
def test_matching_deep_code(shape, closed):
    assert_linear(
        lambda n: matcher_steps(nested(shape, n, closed), shape[0], not closed)
    )


@pytest.mark.parametrize("mode", MODES)
@pytest.mark.parametrize("shape", NESTED, ids=name_of)
def test_printing_deep_code(shape, mode):
    assert_linear(lambda n: printer_steps(nested(shape, n), shape[0], mode))


@pytest.mark.parametrize("shape", [*LONG, COMPARISONS], ids=name_of)
def test_matching_long_code(shape):
    assert_linear(lambda n: matcher_steps(repeated(shape, n), shape[0], False))


@pytest.mark.parametrize("mode", MODES)
@pytest.mark.parametrize("shape", [*LONG, COMPARISONS], ids=name_of)
def test_printing_long_code(shape, mode):
    assert_linear(lambda n: printer_steps(repeated(shape, n), shape[0], mode))
