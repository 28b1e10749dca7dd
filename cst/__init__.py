"""Lossless concrete syntax trees for Dafny, Boogie, C0, Leo and Futhark."""

from cst.errors import ParseError
from cst.languages import syntax_of
from cst.positions import Position, Positions
from cst.tree import Comment, Node, Token
from cst.visitors import Transformer, Visitor

__all__ = [
    "Comment",
    "Node",
    "ParseError",
    "Position",
    "Positions",
    "Token",
    "Transformer",
    "Visitor",
    "parse",
]


def parse(text: str, language: str) -> Node:
    """Return the tree whose `code` is `text`, or raise `ParseError`."""
    return syntax_of(language).parse(text).tree
