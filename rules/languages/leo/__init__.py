"""The layout of Leo: that of `leo fmt`, except where authors do otherwise."""

from rules.languages.leo import declarations, expressions, lists, statements
from rules.toolkit.style import Style, statement_kinds

STYLE = Style(
    rules=[declarations.rule, statements.rule, expressions.rule, lists.rule],
    indent_width=4,
    line_width=100,
    statements=statement_kinds("leo"),
    closers=[")", "]", "}", ")group"],
    tabulated="= += -= *= /= %= **= <<= >>= &= |= ^= &&= ||= =>".split(),
)
