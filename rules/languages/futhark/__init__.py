"""The layout of Futhark: the shapes of `futhark fmt`, chosen by width.

Those shapes align their later lines under their first token. So each rule whose node
can span lines returns a `hang`, and the rules round it need not place it.
"""

from rules.languages.futhark import (
    authored_rows,
    control,
    declarations,
    expressions,
    modules,
    operators,
    types,
)
from rules.languages.futhark.prose import prose_before
from rules.toolkit.style import Style, statement_kinds

STYLE = Style(
    rules=[
        declarations.rule,
        modules.rule,
        types.rule,
        control.rule,
        operators.rule,
        expressions.rule,
        authored_rows.rule,
    ],
    indent_width=2,
    line_width=80,
    statements=statement_kinds("futhark", also="binding case"),
    openers=["(", "[", "{", "#["],
    level_after=["else", "in"],
    tabulated=["=", "->"],
    prose=prose_before,
)
