"""The layout of C0, C1 and Gradual C0, after the handouts of CMU's course 15-122."""

from rules.languages.c0 import (
    contracts,
    definitions,
    expressions,
    operators,
    statements,
)
from rules.toolkit.style import Style, statement_kinds

STYLE = Style(
    rules=[
        definitions.rule,
        contracts.rule,
        statements.rule,
        operators.rule,
        expressions.rule,
    ],
    indent_width=2,
    line_width=80,
    statements=statement_kinds("c0"),
    openers=["(", "[", "{", "/*@"],
    closers=[")", "]", "}", "@*/"],
    tabulated="= += -= *= /= %= <<= >>= &= ^= |= @*/".split(),
)
