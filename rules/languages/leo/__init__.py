"""The layout of Leo: that of `leo fmt`, except where authors do otherwise."""

from rules.languages.leo import declarations, expressions, lists, statements
from rules.toolkit.style import Style

STYLE = Style(
    rules=[declarations.rule, statements.rule, expressions.rule, lists.rule],
    indent_width=4,
    line_width=100,
    statements="""
        import program annotated function struct field interface mapping storage
        type_alias definition return finalize_statement if for assignment block
    """.split(),
    closers=[")", "]", "}", ")group"],
)
