"""The layout of Futhark: the shapes of `futhark fmt`, chosen by width.

Those shapes align their later lines under their first token. So each rule whose node
can span lines returns a `hang`, and the rules round it need not place it.
"""

from rules.languages.futhark import (
    control,
    declarations,
    expressions,
    modules,
    operators,
    types,
)
from rules.toolkit.style import Style

STYLE = Style(
    rules=[
        declarations.rule,
        modules.rule,
        types.rule,
        control.rule,
        operators.rule,
        expressions.rule,
    ],
    indent_width=2,
    line_width=80,
    statements="""
        annotated value type_definition module module_type open import include
        value_specification binding case
    """.split(),
    openers=["(", "[", "{", "#["],
    level_after=["else", "in"],
)
