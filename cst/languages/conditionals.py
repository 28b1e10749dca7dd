"""The `#if` lines of Dafny and Boogie.

No symbol is defined, so `#if X` disables what follows and `#if !X` does not. Disabled
lines may hold anything: they become one pinned comment with the directives round them.
"""

from __future__ import annotations

from cst.errors import error_at
from cst.lexing.lexer import Scanner
from cst.text.regex import compiled
from cst.tree import PINNED_LINES

DIRECTIVE = r"#(?:if|elsif|(?:else|endif)(?=[ \t]*(?:[\r\n]|\Z)))"

_DIRECTIVE_LINE = rf"(?<![^\r\n\ufeff])[ \t]*({DIRECTIVE})([^\r\n]*)"
_NEGATIONS = r"[ \t!]*"


def take_conditional(scanner: Scanner) -> bool:
    """Read the directive at the scanner, unless it is not first on its line."""
    if not scanner.starts_line():
        return False
    scanner.rewind_over(" \t")
    scanner.take_comment(
        PINNED_LINES, conditional_end(scanner.source, scanner.position)
    )
    return True


def conditional_end(source: str, line_start: int) -> int:
    """The end of the directive on the line at `line_start`, and of what it disables."""
    directives = compiled(_DIRECTIVE_LINE).finditer(source, line_start)
    first = next(directives)
    end = first.end()
    if first[1] != "#endif" and not (first[1] == "#if" and _holds(first[2])):
        # An `#else` or `#elsif` met in live code ends the branch that was taken.
        may_resume = first[1] == "#if"
        depth = 0
        for directive in directives:
            word, end = directive[1], directive.end()
            taken = word == "#else" or (word == "#elsif" and _holds(directive[2]))
            if depth == 0 and (word == "#endif" or (may_resume and taken)):
                break
            depth += {"#if": 1, "#endif": -1}.get(word, 0)
        else:
            message = (
                f"expected '#endif' for this '{first[1]}', found the end of the file"
            )
            raise error_at(source, first.start(1), message)
    return end


def _holds(condition: str) -> bool:
    negations = compiled(_NEGATIONS).match(condition)
    return negations is not None and negations[0].count("!") % 2 == 1
