"""The layout of Dafny.

Dafny warns of "unusual indentation" when part of an operand lies left of where the
operand began. So the right side of `==>`, an `else` branch, a case body and a
quantifier body start a new line whenever they span lines, and whatever else spans lines
does so inside a `hang`.
"""

from rules.languages.dafny import declarations, expressions, operators, statements
from rules.languages.dafny.fenced_operands import fences
from rules.languages.dafny.indentation import misreadings, unseen_columns
from rules.toolkit.style import Style, statement_kinds

_SMALLER_UNITS = """
    constructor clause list_clause export_clause case_statement calc_term calc_step let
    case
"""
# A label goes with the statement after it.
_STATEMENTS = statement_kinds("dafny", also=_SMALLER_UNITS) - {"label"}

STYLE = Style(
    rules=[declarations.rule, statements.rule, operators.rule, expressions.rule],
    indent_width=2,
    line_width=120,
    misreadings=misreadings,
    statements=_STATEMENTS,
    openers=["(", "[", "{", "{:"],
    strict_columns=True,
    fences=fences,
    unseen_columns=unseen_columns,
    level_after=["else"],
    tabulated=["=", ":=", ":-", "=>"],
)
