"""Lossless concrete syntax trees for Dafny, Boogie, C0, Leo and Futhark."""

from importlib import import_module
from typing import TYPE_CHECKING

from cst.errors import ParseError
from cst.languages import syntax_of
from cst.tree import Comment, Node, Token

# Formatting needs none of these, so they are loaded on first use.
_MODULES = {
    "Parents": "codemods.parents",
    "Position": "text.positions",
    "Positions": "text.positions",
    "Transformer": "codemods.visitors",
    "Visitor": "codemods.visitors",
    "parse_declaration": "codemods.fragments",
    "parse_expression": "codemods.fragments",
    "parse_statement": "codemods.fragments",
}

if TYPE_CHECKING:
    from cst.codemods.fragments import (
        parse_declaration,
        parse_expression,
        parse_statement,
    )
    from cst.codemods.parents import Parents
    from cst.codemods.visitors import Transformer, Visitor
    from cst.text.positions import Position, Positions
else:

    def __getattr__(name):
        if name not in _MODULES:
            raise AttributeError(f"module 'cst' has no attribute {name!r}")
        return getattr(import_module(f"cst.{_MODULES[name]}"), name)

    def __dir__():
        return sorted({*globals(), *_MODULES})


__all__ = [
    "Comment",
    "Node",
    "Parents",
    "ParseError",
    "Position",
    "Positions",
    "Token",
    "Transformer",
    "Visitor",
    "parse",
    "parse_declaration",
    "parse_expression",
    "parse_statement",
]


def parse(text: str, language: str) -> Node:
    """Return the tree whose `code` is `text`, or raise `ParseError`."""
    return syntax_of(language).parse(text).tree
