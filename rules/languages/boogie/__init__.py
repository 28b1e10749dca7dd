"""The layout of Boogie.

Much Boogie is generated and nests deeply. So only operator chains and conditionals hang
under their first token, and all else is indented from the margin, a level at a time.
"""

from rules.languages.boogie import declarations, expressions, operators, statements
from rules.toolkit.style import Style, statement_kinds

STYLE = Style(
    rules=[declarations.rule, statements.rule, operators.rule, expressions.rule],
    indent_width=2,
    line_width=100,
    statements=statement_kinds("boogie", also="constructor clause refined_action"),
    openers=["(", "[", "{", "|{"],
    closers=[")", "]", "}", "}|"],
    tabulated=["=", ":="],
    # Boogie would take such names for directives and pragmas.
    pragma_sign="#",
    never_first=r"#(?:if|elsif|(?:else|endif)(?![\w'~#$^.?`]))",
    open_quote=r'".*\\"\Z',
)
