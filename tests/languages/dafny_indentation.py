from cst import Positions
from cst.languages import syntax_of
from rules.languages.dafny.indentation import misreadings


def unusual_indentation(text):
    """The line and message of each warning that Dafny would give."""
    at = Positions(text).at
    found = misreadings(syntax_of("dafny").parse(text))
    return sorted((at(each.offset).line, each.message) for each in found)
