"""The layout of Dafny.

Dafny warns of "unusual indentation" when part of an operand lies left of where the
operand began. So the right side of `==>`, an `else` branch, a case body and a
quantifier body start a new line whenever they span lines, and whatever else spans lines
does so inside a `hang`.
"""

from rules.languages.dafny import declarations, expressions, operators, statements
from rules.languages.dafny.fences import fences
from rules.toolkit.style import Style

STYLE = Style(
    rules=[declarations.rule, statements.rule, operators.rule, expressions.rule],
    indent_width=2,
    line_width=120,
    statements="""
        include annotated module import export export_clause class datatype constructor
        type_definition field constant callable clause list_clause block variables
        update assertion reveal keyword_statement jump modify skeleton labelled
        opaque_block if_statement while for forall_statement match_statement
        case_statement calc calc_term calc_step let case
    """.split(),
    openers=["(", "[", "{", "{:"],
    strict_columns=True,
    fences=fences,
    level_after=["else"],
)
